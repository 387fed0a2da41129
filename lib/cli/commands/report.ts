import { spawn } from 'node:child_process';
import * as path from 'node:path';
import { renderOfflinePage } from '../../page/offline';
import { EXIT } from '../command';
import type { Command } from '../command';
import { diagnose } from '../scanner';
import { displayPath, refuseLinks, saveFile } from '../files';
import { isInteractive, print } from '../terminal';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

export const run: Command = async (options) => {
  const { directory, flags } = options;
  const file = path.resolve(flags.output ?? path.join(directory, 'nestjs-doctor-report.html'));
  if (!flags.output) refuseLinks(directory, file);
  saveFile(file, renderOfflinePage(await diagnose(options)));
  print(`Wrote ${displayPath(file)}. It holds your source code, so share it with care.`);
  if (isInteractive(process.stdout)) await openInBrowser(file);
  return EXIT.passed;
};

/** A machine without a browser is no failure: the path was printed. */
function openInBrowser(file: string): Promise<void> {
  const opener = OPENERS[process.platform] ?? 'xdg-open';
  return new Promise((resolve) => {
    spawn(opener, [file], { stdio: 'ignore', detached: true })
      .on('error', () => resolve())
      .on('spawn', resolve)
      .unref();
  });
}
