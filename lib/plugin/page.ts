import { readFileSync } from 'node:fs';
import { messageOf } from '../model/errors';
import type { Diagnosis } from '../model/report';
import { WatcherPage } from '../page/server/watcher-page';
import { diagnosisOf, type ScanOutcome, type ScanRequest } from '../workers/messages';
import { ScanThread } from '../workers/scan-thread';

/** Shows each outcome on the watcher's page, and gives the line that tells where that is. */
export function createPage(
  request: ScanRequest,
): (outcome: ScanOutcome, madeAt: number) => Promise<string | undefined> {
  let opening: Promise<WatcherPage | undefined> | undefined;
  const open = async ({ files }: Diagnosis): Promise<WatcherPage | undefined> =>
    files.some(turnsPageOff)
      ? undefined
      : WatcherPage.open({
          directory: request.directory,
          configFile: request.configFile,
          diagnoseWithExtras: () =>
            new ScanThread({ ...request, traces: true, env: true }).scanOnce(),
        });

  return async (outcome, madeAt) => {
    const result = 'error' in outcome ? new Error(outcome.error.message) : diagnosisOf(outcome);
    if (!(result instanceof Error)) opening ??= open(result);
    try {
      const page = await opening;
      page?.show(result, madeAt);
      return page?.announcement;
    } catch (error) {
      return `The page is off: ${messageOf(error)}`;
    }
  };
}

/** An app that cannot boot never runs `forRoot()`, so only its text can tell. A doubt turns the page off. */
function turnsPageOff(file: string): boolean {
  try {
    const text = readFileSync(file, 'utf8');
    return text.includes('nestjs-doctor-module') && /\bendpoint['"]?\s*:\s*false\b/.test(text);
  } catch {
    return false;
  }
}
