import { inspect } from 'node:util';
import type { DynamicModule, INestApplicationContext, Type } from '@nestjs/common';
import { callerOf } from '../workers/caller';
import { requestFor, type SourceOptions } from '../workers/request';
import { ScanThread } from '../workers/scan-thread';
import { containerFailureOf, sourceOnlyWarning } from '../workers/source-only';
import { failedGates } from '../engine/findings/gates';
import type { ScanOptions } from '../engine/config/options';
import { ValidationError } from '../model/errors';
import type { Report } from '../model/report';
import { formatBrief, formatTrouble } from '../report/brief';
import { fileExporting } from '../runtime/origins';
import { readContainer } from '../runtime/read-container';
import { scanModule } from '../runtime/scan-module';

/** An application or `TestingModule`, a root module, or a directory. */
export type DoctorTarget = INestApplicationContext | Type | DynamicModule | string;

export interface ExpectDoctorScoreOptions extends Omit<SourceOptions, 'minScore'> {
  /** Also fails with more errors than this: one error hardly moves a large app's score. */
  readonly maxErrors?: number;
}

const LISTED_FINDINGS = 10;
const warned = new Set<string>();

/**
 * Resolves to the report when the score is at least `minScore` and nothing stops the app from
 * starting. Otherwise rejects with the verdict, what to fix first and the score.
 */
export async function expectDoctorScore(
  target: DoctorTarget,
  minScore: number,
  { maxErrors, ...source }: ExpectDoctorScoreOptions = {},
): Promise<Report> {
  checkGates(minScore, maxErrors);
  const request =
    typeof target === 'string'
      ? requestFor({ ...source, directory: target }, [])
      : {
          ...requestFor(source, [fileExporting(target), callerOf(expectDoctorScore)]),
          ...(await hearContainer(target)),
        };

  const { report } = await new ScanThread(request).scanOnce();
  formatTrouble(report).forEach(warnOnce);
  const failures = failedGates(report, { minScore, maxErrors });
  if (failures.length === 0) return report;
  const [verdict, ...rest] = formatBrief(report, { limit: LISTED_FINDINGS, hasFailed: true });
  // The verdict leads, and is also what a gate says of fatal findings.
  throw new Error([verdict, ...failures.filter((line) => line !== verdict), ...rest].join('\n'));
}

function checkGates(minScore: number, maxErrors = 0): void {
  // Every comparison with undefined or NaN is false, so such a gate could never fail.
  if (!(Number.isFinite(minScore) && minScore >= 0 && minScore <= 100)) {
    throw new ValidationError(`The minimum score is ${inspect(minScore)}: use 0 to 100.`);
  }
  if (!(typeof maxErrors === 'number' && maxErrors >= 0)) {
    throw new ValidationError(`maxErrors is ${inspect(maxErrors)}: use 0 or more.`);
  }
}

async function hearContainer(
  target: Exclude<DoctorTarget, string>,
): Promise<Pick<ScanOptions, 'container' | 'containerFailure'>> {
  const isApp = hasFunction(target, 'select') && hasFunction(target, 'close');
  if (!isApp && typeof target !== 'function' && !hasFunction(target, 'module')) {
    throw new ValidationError(
      `The target is ${inspect(target, { depth: -1 })}: pass an application, a TestingModule, a module class or a directory.`,
    );
  }
  try {
    return { container: isApp ? readContainer(target) : await scanModule(target) };
  } catch (error) {
    warnOnce(sourceOnlyWarning(error));
    return { containerFailure: containerFailureOf(error) };
  }
}

function hasFunction(value: unknown, key: string): boolean {
  return (
    typeof value === 'object' && value !== null && typeof Reflect.get(value, key) === 'function'
  );
}

function warnOnce(warning: string): void {
  if (!warned.has(warning)) console.warn(`expectDoctorScore: ${warning}`);
  warned.add(warning);
}
