import * as fs from 'node:fs';
import { messageOf } from '../model/errors';
import type { Diagnosis, Report } from '../model/report';
import { formatTrouble } from '../report/brief';
import { formatConsole } from '../report/console';
import { formatAnnotations, withoutCommands } from '../report/github';
import { buildCodeQuality } from '../report/gitlab';
import { formatJson, withoutSecretFixes } from '../report/json';
import { formatMarkdown } from '../report/markdown';
import type { News } from '../report/news';
import { buildSarif } from '../report/sarif';
import { withDependencies } from '../report/traces';
import { baseFor, emit } from './files';
import type { Options } from './options';
import { ownVersion } from './own-package';
import { print, usesColor, warn } from './terminal';

const MAX_WIDTH = 110;

/** Prints the report in the chosen format, or writes it to `--output`. */
export function emitReport({ report, rules }: Diagnosis, options: Options, news?: News): void {
  const { flags, format } = options;
  const emitJson = (value: unknown): void =>
    emit(formatJson(value, { compact: flags['json-compact'] }), flags.output);
  // A CI service places a finding by its path from the root of the checkout.
  const checkout = process.env.GITHUB_WORKSPACE || process.env.CI_PROJECT_DIR;
  const base = baseFor(report.project.root, checkout);

  if (format !== 'console' && format !== 'github') {
    formatTrouble({ ruleErrors: report.ruleErrors, warnings: [] }).forEach(warn);
  }
  switch (format) {
    case 'console':
      return printConsole(report, options, news);
    case 'score':
      return print(String(report.score.value));
    case 'json':
      return emitJson(withoutSecretFixes(flags.traces ? withDependencies(report) : report));
    case 'sarif':
      return emitJson(buildSarif(report, { rules, version: ownVersion(), base }));
    case 'gitlab':
      return emitJson(buildCodeQuality(report, base));
    case 'markdown':
      return emit(formatMarkdown(report, base), flags.output);
    case 'github': {
      const markdown = formatMarkdown(report, base);
      formatAnnotations(report, base).forEach(print);
      emit(withoutCommands(markdown), flags.output);
      appendStepSummary(markdown);
      print('');
      return printConsole(report, options);
    }
  }
}

function printConsole(report: Report, { flags }: Options, news?: News): void {
  const { isTTY, columns } = process.stdout;
  const text = formatConsole(report, {
    color: usesColor(process.stdout),
    verbose: flags.verbose,
    news,
    base: baseFor(report.project.root, '.'),
    width: isTTY && columns ? Math.min(columns, MAX_WIDTH) : undefined,
  });
  print(withoutCommands(text));
}

function appendStepSummary(markdown: string): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (file) fs.appendFileSync(file, `${markdown}\n`);
  } catch (error) {
    warn(`The step summary could not be written: ${messageOf(error)}`);
  }
}
