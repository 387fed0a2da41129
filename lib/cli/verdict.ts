import { failedGates } from '../engine/findings/gates';
import type { Diagnosis } from '../model/report';
import type { News } from '../report/news';
import { EXIT } from './command';
import type { ExitCode } from './command';
import type { Options } from './options';
import { emitReport } from './output';
import { note } from './terminal';

/** Gives the report, then says which gates it fails. */
export function deliver(diagnosis: Diagnosis, options: Options, news?: News): ExitCode {
  emitReport(diagnosis, options, news);
  const failures = failedGates(diagnosis.report, {
    minScore: options.minScore ?? diagnosis.minScore,
    blocking: options.blocking,
  });
  if (failures.length === 0) return EXIT.passed;
  note(`Failed. ${failures.join(' ')}`);
  return EXIT.failed;
}
