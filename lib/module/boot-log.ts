import type { LoggerService } from '@nestjs/common';
import { buildReports } from '../workers/build-marker';
import type { Diagnosis, Report } from '../model/report';
import { missedMinimum } from '../model/score';
import { formatBrief, formatBriefFindings, formatTrouble } from '../report/brief';
import { newFindingsOn } from '../report/findings';
import type { News } from '../report/news';
import { newsSinceLastBoot } from './watch-memory';

interface BootLogOptions {
  /** The project's folder, as the build plugin finds it too. */
  readonly directory: string;
  readonly limit?: number;
  /** The report is why the app does not boot. */
  readonly refused: boolean;
}

export function logReport(
  logger: LoggerService,
  { report, minScore }: Diagnosis,
  { directory, limit, refused }: BootLogOptions,
): void {
  const news = refused ? undefined : newsSinceLastBoot(directory, report);
  if (!refused && buildReports(directory)) return logContainerOnly(logger, report, limit, news);

  for (const line of formatTrouble(report)) logger.warn(line);
  const isHealthy =
    !report.unseen &&
    newFindingsOn(report, 'cli').every(
      ({ severity, impact }) => severity === 'info' || impact === 'convention',
    );
  const level = refused ? 'error' : isHealthy ? 'log' : 'warn';
  for (const line of formatBrief(report, { limit, news, hasFailed: refused })) logger[level](line);
  if (missedMinimum(report, minScore))
    logger.warn(`The score is below the minimum of ${minScore}.`);
}

/** The build plugin has shown what the source gives away. */
function logContainerOnly(
  logger: LoggerService,
  report: Report,
  limit?: number,
  news?: News,
): void {
  const findings = news?.added ?? newFindingsOn(report, 'cli');
  const unseen = findings.filter(({ evidence }) => evidence === 'container');
  if (unseen.length === 0) return;
  logger.warn('The running app shows what the build could not see:');
  for (const line of formatBriefFindings(unseen, report.project.root, { limit })) logger.warn(line);
}
