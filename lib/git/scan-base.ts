import * as path from 'node:path';
import { NestjsDoctorError, ScanError } from '../model/errors';
import type { Finding } from '../model/finding';
import { EMPTY_OUTLINE } from '../model/outline';
import type { Comparison } from '../model/outline';
import type { Diagnosis } from '../model/report';
import { findBase } from './base';
import { readChanges } from './changes';
import type { Repository } from './git';
import { scanRevision } from './scan-revision';
import type { CopyRequest } from './scan-revision';

export interface BaseRequest extends CopyRequest {
  readonly base?: string;
  readonly staged?: boolean;
}

export interface ScannedBase {
  readonly findings: readonly Finding[];
  /** What to ask of today's scan. */
  readonly comparison?: Comparison;
  /** Why the base could not be scanned. */
  readonly failure?: string;
}

const MIGRATION = /migrat|\.sql$/i;

/** Undefined when the clone shares no history with the base. */
export async function scanBase(
  repository: Repository,
  request: BaseRequest,
): Promise<ScannedBase | undefined> {
  const { staged = false } = request;
  const { ref, commit, isUnrelated } = findBase(repository, request.base, staged);
  if (isUnrelated) return undefined;
  let scanned: Diagnosis | undefined;
  try {
    if (commit) scanned = await scanRevision(repository, commit, request, {});
  } catch (error) {
    if (!(error instanceof NestjsDoctorError)) throw error;
    // A base without Nest source had no findings, and no app.
    if (!(error instanceof ScanError))
      return { findings: [], failure: `${ref} could not be scanned: ${error.message}` };
  }
  const hasMigration = [...readChanges(repository, commit, staged).files].some((file) =>
    MIGRATION.test(path.posix.relative(repository.root, file)),
  );
  return {
    findings: scanned?.report.diagnostics ?? [],
    comparison: { before: scanned?.outline ?? EMPTY_OUTLINE, hasMigration },
  };
}
