import * as path from 'node:path';
import { createScanner } from '../engine/session';
import type { RescanOptions } from '../engine/session';
import type { ScanOptions } from '../engine/config/options';
import type { Comparison } from '../model/outline';
import type { Diagnosis } from '../model/report';
import type { Options } from './options';
import { createProgress } from './progress';
import { warn } from './terminal';

interface CliScanner {
  /** Scans the work tree. `changedFiles` promises that no other source changed since last time. */
  scan(rescan?: Pick<RescanOptions, 'changedFiles' | 'signal' | 'comparison'>): Promise<Diagnosis>;
  /** Scans the source alone, as it would be if these files had these texts. */
  scanWith(overlay: ReadonlyMap<string, string>): Promise<Diagnosis>;
}

/** Hears the witnesses that the flags ask for, showing progress meanwhile. */
export function createCliScanner({ directory, flags }: Options): CliScanner {
  const progress = createProgress();
  const scanner = createScanner({
    directory,
    configFile: flags.config && path.resolve(flags.config),
    project: flags.project,
    overrides: { tests: flags.tests || undefined, preset: flags.preset },
    traces: flags.traces || flags.report,
    env: flags.env || flags.report,
    cache: !flags['no-cache'],
    onProgress: progress.update,
  });

  async function hearContainer(): Promise<Pick<ScanOptions, 'container' | 'containerFailure'>> {
    if (!flags.container) return {};
    const { loadContainer } =
      require('../container-loader/load') as typeof import('../container-loader/load');
    progress.show('Loading the container…');
    const envFile = flags['env-file'] && path.resolve(flags['env-file']);
    const loaded = await loadContainer({ directory, project: flags.project, envFile });
    return 'model' in loaded ? { container: loaded.model } : { containerFailure: loaded };
  }

  return {
    async scan(rescan) {
      try {
        const heard = await hearContainer();
        const diagnosis = await scanner.scan({ ...heard, ...rescan });
        const failure = heard.containerFailure?.failure;
        if (!failure) return diagnosis;
        const warnings = [...diagnosis.report.warnings, failure];
        return { ...diagnosis, report: { ...diagnosis.report, warnings } };
      } finally {
        progress.clear();
      }
    },
    scanWith: (overlay) => scanner.scan({ overlay }).finally(progress.clear),
  };
}

/** The diagnosis as `--scope` and `--staged` leave it. Its warnings are printed on the way. */
export async function diagnose(
  options: Options,
  scanWorkTree = (asked?: { comparison?: Comparison }): Promise<Diagnosis> =>
    createCliScanner(options).scan(asked),
  alreadyPrinted: readonly string[] = [],
): Promise<Diagnosis> {
  const { directory, flags, scope } = options;
  const isNarrowed = scope !== 'full' || flags.staged;
  const diagnosis = isNarrowed
    ? await (require('../git/scan') as typeof import('../git/scan')).scanInScope({
        directory,
        mode: scope,
        base: flags.base,
        staged: flags.staged,
        changedFilesFrom: flags['changed-files-from'],
        configFile: flags.config && path.resolve(flags.config),
        editsWorkTree: flags.fix,
        scanWorkTree,
        scanCopy: (copy, config, comparison) =>
          createCliScanner({
            ...options,
            directory: copy,
            flags: { ...flags, config, 'no-cache': true },
          }).scan({ comparison }),
      })
    : await scanWorkTree();
  diagnosis.report.warnings.filter((text) => !alreadyPrinted.includes(text)).forEach(warn);
  return diagnosis;
}
