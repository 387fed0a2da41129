import { uniqueBy } from '../model/collections';
import type { Finding } from '../model/finding';
import type { Report } from '../model/report';
import { newFindingsOn } from './findings';
import { describeItem, foldConventions } from './items';
import type { Item } from './items';
import type { News } from './news';
import { placeOf } from './paths';
import { describeFindings, describeScore, describeUnseen, describeVerdict } from './sentences';
import { count, oneLine } from './text';

interface BriefOptions {
  /** How many items to list besides the fatal ones, which are all listed. Default 5. */
  readonly limit?: number;
  /** A gate failed, and conventions may be why: they get a line a rule instead of one count. */
  readonly hasFailed?: boolean;
  /** After the first report of a watch, only this is listed. */
  readonly news?: News;
}

/** A few plain lines for a log or a test failure: the verdict, what to fix first, and the score. */
export function formatBrief(report: Report, options: BriefOptions = {}): string[] {
  const { news, limit } = options;
  const findings = newFindingsOn(report, 'cli');
  const baselined = report.diagnostics.filter((finding) => finding.baselined).length;
  const { root } = report.project;
  return [
    describeVerdict(report),
    ...formatBriefFindings(news?.added ?? findings, root, options),
    ...(news ? formatNews(news, limit) : []),
    `Score ${describeScore(report.score)}: ${describeFindings(findings, report)}` +
      (baselined > 0 ? `, besides ${baselined} in the baseline` : ''),
    ...describeUnseen(report),
  ];
}

/** The first items as lines, and how many more there are. The findings come worst first. */
export function formatBriefFindings(
  findings: readonly Finding[],
  root: string,
  { limit = 5, hasFailed, news }: BriefOptions = {},
): string[] {
  const { items, conventions } = foldConventions(findings);
  const room = items.filter(({ fatal }) => fatal).length + limit;
  // Where not all fit, many risks of one rule must not crowd out the other rules.
  const varied = uniqueBy(items, (item) => (item.impact === 'risk' ? item.rule : item));
  const shown = items.length > room ? varied.slice(0, room) : items;
  const lines = shown.flatMap((item) => entryOf(item, root, news && !item.fatal ? 'new ' : ''));
  if (limit === 0) return lines;
  if (items.length > shown.length) lines.push(`  … and ${items.length - shown.length} more`);
  if (hasFailed) {
    for (const [first, ...rest] of conventions) {
      const more = rest.length > 0 ? ` and ${rest.length} more` : '';
      const text = `${oneLine(first.message)} [${oneLine(first.rule)}]`;
      lines.push(`  ${first.severity} ${placeOf(first, root)}${more}  ${text}`);
    }
  } else if (conventions.length > 0) {
    const noun = `${news ? 'new ' : ''}matter`;
    lines.push(`  ${count(conventions.flat().length, noun)} of convention, not listed`);
  }
  return lines;
}

/** What was fixed, or that nothing changed. */
export function formatNews({ added, fixed }: News, limit = 5): string[] {
  if (added.length + fixed.length === 0) return ['  Nothing is new or fixed.'];
  const { items, conventions } = foldConventions(fixed);
  const lines = items
    .slice(0, limit)
    .map((item) => `${oneLine(describeItem(item))} [${oneLine(item.rule)}]`);
  if (items.length > limit) lines.push(`${items.length - limit} more`);
  if (conventions.length > 0)
    lines.push(`${count(conventions.flat().length, 'matter')} of convention`);
  return lines.map((line) => `  fixed  ${line}`);
}

/** One line for each thing that went wrong without stopping the scan. */
export function formatTrouble({
  warnings,
  ruleErrors,
}: Pick<Report, 'warnings' | 'ruleErrors'>): string[] {
  const failures = ruleErrors.map(({ ruleId, error }) => `The rule ${ruleId} failed: ${error}`);
  return [...warnings, ...failures].map(oneLine);
}

function entryOf(item: Item, root: string, prefix: string): string[] {
  const head = [prefix + (item.fatal ? 'fatal' : item.severity), placeOf(item, root)];
  const text = `${oneLine(describeItem(item))} [${oneLine(item.rule)}]`;
  const line = `  ${head.filter(Boolean).join(' ')}  ${text}`;
  const needsRemedy = item.impact === 'defect' || item.severity === 'error';
  return needsRemedy && item.help ? [line, `    ${oneLine(item.help)}`] : [line];
}
