import { statSync } from 'node:fs';
import * as path from 'node:path';
import { markBuildReports } from '../workers/build-marker';
import { refusalOf, type FailOn } from '../workers/fail-on';
import { diagnosisOf } from '../workers/messages';
import { requestFor, type SourceOptions } from '../workers/request';
import { messageOf } from '../model/errors';
import type { Finding } from '../model/finding';
import { formatBrief, formatTrouble } from '../report/brief';
import { newsOf } from '../report/news';
import { printableLines } from '../report/text';
import { createBlockingScanner, type RelayReply } from './blocking-scanner';

export interface DoctorPluginOptions extends SourceOptions {
  /** Fails the build on a finding of this severity or worse. Watch mode only reports. */
  readonly failOn?: FailOn;
  /** How many findings to list besides the fatal ones. */
  readonly limit?: number;
  /** False turns off the page that watch mode serves. */
  readonly endpoint?: boolean;
}

/** Scans and prints for each build of one app. */
export class BuildReporter {
  private static readonly reporters = new Map<string, BuildReporter>();
  private readonly scan: () => RelayReply;
  private readonly directory: string;
  private scannedAt?: number;
  private known?: readonly Finding[];

  /** Rebuilds get the same reporter, whose scanner remembers the unchanged files. */
  static for(options: DoctorPluginOptions, clue: string | undefined): BuildReporter {
    const key = JSON.stringify([options, clue]);
    const reporter = this.reporters.get(key) ?? new BuildReporter(options, clue);
    this.reporters.set(key, reporter);
    return reporter;
  }

  private constructor(
    private readonly options: DoctorPluginOptions,
    clue: string | undefined,
  ) {
    const { failOn, limit, endpoint, ...source } = options;
    const request = requestFor(source, [clue && path.resolve(clue)]);
    this.directory = request.directory;
    this.scan = createBlockingScanner(request, endpoint !== false && isWatching());
    // The app may boot and scan before this type checker has its first result.
    if (isForkedTypeChecker()) markBuildReports(this.directory);
  }

  report(): void {
    const mayFail = this.scannedAt === undefined && !isWatching();
    this.scannedAt = Date.now();
    const refusal = this.scanAndPrint(mayFail);
    if (!refusal || !mayFail) return;
    print(process.stderr, [`The build fails (failOn). ${refusal}`]);
    // As the CLI does on a type error: an exception would be buried in the builder's own output.
    process.exit(1);
  }

  /** Under webpack, a file that is compiled again is the only sign of a rebuild. */
  reportIfChanged(file: string): void {
    const changedAt = Math.floor(statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0);
    if (changedAt > (this.scannedAt ?? 0) && changedAt <= Date.now()) this.report();
  }

  private scanAndPrint(mayFail: boolean): string | undefined {
    const { failOn, limit } = this.options;
    try {
      const { outcome, announcement } = this.scan();
      const { report } = diagnosisOf(outcome);
      print(process.stderr, formatTrouble(report));
      const refusal = failOn && refusalOf(report, failOn);
      const news = newsOf(report, this.known);
      const hasFailed = mayFail && refusal !== undefined;
      print(process.stdout, formatBrief(report, { limit, hasFailed, news: this.known && news }));
      if (announcement && report.verdict.status === 'will-not-boot') {
        print(process.stdout, [announcement]);
      }
      this.known = news.known;
      markBuildReports(this.directory);
      return refusal;
    } catch (error) {
      print(process.stderr, printableLines(`No report: ${messageOf(error)}`));
      return failOn && 'The app could not be checked.';
    }
  }
}

function isWatching(): boolean {
  return isForkedTypeChecker() || process.argv.some((flag) => flag === '--watch' || flag === '-w');
}

/** With swc, the CLI watches types in a process of its own, which gets none of the flags. */
function isForkedTypeChecker(): boolean {
  return path.basename(process.argv[1] ?? '', '.js') === 'forked-type-checker';
}

function print(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  stream.write(lines.map((line) => `[Doctor] ${line}\n`).join(''));
}
