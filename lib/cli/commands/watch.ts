import * as path from 'node:path';
import { messageOf, NestjsDoctorError, ValidationError } from '../../model/errors';
import type { Finding } from '../../model/finding';
import type { Comparison } from '../../model/outline';
import type { Diagnosis } from '../../model/report';
import type { WatcherPage } from '../../page/server/watcher-page';
import { newsOf } from '../../report/news';
import { absolutePath } from '../../static/project/disk';
import { foldersOf, watchProject } from '../../workers/watcher';
import { EXIT } from '../command';
import type { Command } from '../command';
import { createCliScanner, diagnose } from '../scanner';
import type { Options } from '../options';
import { isInteractive, note, warn } from '../terminal';
import { deliver } from '../verdict';

const CLEAR_SCREEN = '\u001b[2J\u001b[H';
/** A file that never stops changing must not hold back every report. */
const MAX_ATTEMPTS = 3;

/** Runs until it is interrupted, or nobody reads its output any more. */
export const run: Command = (options) =>
  Promise.race([
    keepWatch(options),
    new Promise<typeof EXIT.passed>((resolve) =>
      process.stdout.once('error', () => resolve(EXIT.passed)),
    ),
  ]);

async function keepWatch(options: Options): Promise<never> {
  const { directory, flags } = options;
  const output = flags.output && absolutePath(flags.output);
  const scanner = createCliScanner(options);
  const page = flags.serve ? await openPage(options) : undefined;
  // Before the first scan, so that an edit made during it is not missed.
  const watcher = watchProject(directory, (file) => file === output, warn);
  let touched: string[] | undefined;
  let scannedAt = Date.now();
  let known = new Set<string>();
  let reported: readonly Finding[] | undefined;
  const showsNews = options.format === 'console' && !flags.verbose;

  /** A save meanwhile cancels the scan and is taken in first, so that no half-done save is reported. */
  async function scan(asked?: { comparison?: Comparison }): Promise<Diagnosis> {
    for (let attempt = 1; ; attempt++) {
      scannedAt = Date.now();
      const changedFiles = touched?.every((file) => known.has(file)) ? touched : undefined;
      if (attempt === MAX_ATTEMPTS) return scanner.scan({ ...asked, changedFiles });
      // The first scan goes to its end, since it fills the cache.
      const signal = touched && watcher.signal();
      const diagnosis = await scanner
        .scan({ ...asked, changedFiles, signal })
        .catch((error: unknown) => {
          if (!signal?.aborted) throw error;
        });
      touched = await watcher.more();
      if (diagnosis && touched.length === 0) return diagnosis;
    }
  }

  for (let isFirst = true; ; isFirst = false) {
    let scanned: readonly string[] = [];
    if (isInteractive(process.stdout) && !(showsNews && reported))
      process.stdout.write(CLEAR_SCREEN);
    try {
      const diagnosis = await diagnose(options, scan);
      page?.show(diagnosis, scannedAt);
      const news = newsOf(diagnosis.report, reported);
      deliver(diagnosis, options, reported && news);
      if (showsNews) reported = news.known;
      watcher.add(foldersOf(diagnosis, { directory, configFile: flags.config }));
      // What is staged may have been scanned in place of the work tree.
      if (!flags.staged) scanned = diagnosis.files;
    } catch (error) {
      // A half-written config is mended by the next save. A wrong flag is not.
      const isFinal = isFirst && error instanceof ValidationError;
      if (isFinal || !(error instanceof NestjsDoctorError)) throw error;
      page?.show(error, scannedAt);
      note(`Error: ${error.message}`);
      if (flags.config) watcher.add([absolutePath(path.dirname(flags.config))]);
    }
    if (page) note(page.announcement);
    note('Watching for changes. Press Ctrl+C to stop.\n');
    known = new Set(scanned);
    touched = await watcher.next();
  }
}

async function openPage(options: Options): Promise<WatcherPage> {
  const { directory, flags } = options;
  const loaded =
    require('../../page/server/watcher-page') as typeof import('../../page/server/watcher-page');
  try {
    return await loaded.WatcherPage.open({
      directory,
      configFile: flags.config && path.resolve(flags.config),
      diagnoseWithExtras: () =>
        createCliScanner({ ...options, flags: { ...flags, traces: true, env: true } }).scan(),
    });
  } catch (error) {
    throw new ValidationError(`--serve cannot serve the page: ${messageOf(error)}`);
  }
}
