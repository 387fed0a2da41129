import * as fs from 'node:fs';
import * as path from 'node:path';
import { NestjsDoctorError } from '../model/errors';
import type { Comparison } from '../model/outline';
import type { Diagnosis } from '../model/report';
import { BASELINE_FILE } from '../engine/config/baseline';
import { loadConfig } from '../engine/config/load';
import { withCopy } from './copy';
import type { Repository } from './git';

export interface CopyRequest {
  readonly directory: string;
  readonly configFile?: string;
  /** Scans a temporary folder, with that config file if one is given. */
  scanCopy(
    directory: string,
    configFile: string | undefined,
    comparison?: Comparison,
  ): Promise<Diagnosis>;
}

/**
 * Scans the directory as it is in a commit, or in the index when none is given, under today's
 * config and baseline. Its paths lead to the work tree. Undefined if the directory is not there.
 */
export function scanRevision(
  repository: Repository,
  commit: string | undefined,
  { directory, configFile, scanCopy }: CopyRequest,
  comparison?: Comparison,
): Promise<Diagnosis | undefined> {
  const { config, warnings } = loadConfig({ directory, configFile });
  return withCopy(repository, commit, async (root) => {
    const copy = path.posix.join(root, path.posix.relative(repository.root, directory));
    // Behind a link it would be the work tree itself, which must not be written to.
    if (!fs.existsSync(copy) || fs.realpathSync.native(copy) !== path.resolve(copy))
      return undefined;

    const copiedConfig = `${copy}/nestjs-doctor.config.json`;
    replace(copiedConfig, JSON.stringify(config));
    const baseline = `${directory}/${BASELINE_FILE}`;
    if (fs.existsSync(baseline)) replace(`${copy}/${BASELINE_FILE}`, fs.readFileSync(baseline));

    const moveHome = (text: string): string => text.replaceAll(root, () => repository.root);
    try {
      const diagnosis = await scanCopy(copy, configFile && copiedConfig, comparison);
      const report = { ...diagnosis.report, warnings: [...warnings, ...diagnosis.report.warnings] };
      const [from, to] = [root, repository.root].map((one) => JSON.stringify(one).slice(1, -1));
      const text = JSON.stringify({ ...diagnosis, report });
      return JSON.parse(text.replaceAll(from!, () => to!)) as Diagnosis;
    } catch (error) {
      if (error instanceof NestjsDoctorError) error.message = moveHome(error.message);
      throw error;
    }
  });
}

/** Removes first, because the file may be a link into the work tree. */
function replace(file: string, content: string | Buffer): void {
  fs.rmSync(file, { force: true });
  fs.writeFileSync(file, content);
}
