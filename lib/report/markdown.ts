import { CATEGORIES } from '../model/finding';
import type { Impact } from '../model/finding';
import type { Report } from '../model/report';
import { summarize } from '../model/score';
import type { FindingGroup } from '../model/verdict';
import { changeTable } from './changes';
import { findingsOn } from './findings';
import { describeItem, foldConventions } from './items';
import type { Item } from './items';
import { placeOf } from './paths';
import {
  describeFindings,
  describeGrounds,
  describeScore,
  describeVerdict,
  HEADINGS,
  labelOf,
} from './sentences';
import { oneLine } from './text';

/** Lets a workflow find its own comment again. The same as nestjs-doctor's. */
const MARKER = '<!-- nestjs-doctor:summary -->';
const MAX_ITEMS = 50;

/** A summary for a pull request. `base` is what its paths are relative to. */
export function formatMarkdown(report: Report, base = report.project.root): string {
  const all = findingsOn(report, 'prComment');
  const findings = all.filter((finding) => !finding.baselined);
  const { items, conventions } = foldConventions(findings);
  const shown = items.slice(0, MAX_ITEMS);
  const section = (impact: Impact, lines: readonly string[]): string | false =>
    lines.length > 0 && `### ${HEADINGS[impact]}\n\n${lines.join('\n')}`;
  const linesOf = (impact: Impact): string[] =>
    shown.filter((item) => item.impact === impact).map((item) => itemOf(item, base));

  const sections = [
    `${MARKER}\n## NestJS doctor: ${escape(report.project.name)}`,
    `**${describeVerdict(report)}**`,
    changeTable(report, escape),
    section('defect', linesOf('defect')),
    section('risk', linesOf('risk')),
    items.length > shown.length && `… and ${items.length - shown.length} more.`,
    section(
      'convention',
      conventions.map((group) => ruleLineOf(group, base)),
    ),
    `Score ${describeScore(report.score)}: ${describeFindings(findings, report)}`,
    table(
      ['Category', 'Errors', 'Warnings', 'Info'],
      CATEGORIES.flatMap((name) => {
        const own = summarize(findings.filter(({ category }) => category === name));
        return own.total > 0 ? [[name, own.errors, own.warnings, own.info]] : [];
      }),
    ),
    table(
      ['Project', 'Verdict', 'Score', 'Errors', 'Warnings', 'Info'],
      (report.projects ?? []).map(({ name, verdict, score, summary }) => [
        escape(name),
        labelOf(verdict),
        describeScore(score),
        summary.errors,
        summary.warnings,
        summary.info,
      ]),
    ),
    ...report.ruleErrors.map(
      ({ ruleId, error }) => `The rule ${code(ruleId)} failed: ${escape(error)}`,
    ),
    escape(describeGrounds(report, all.length - findings.length).join(' ')),
  ];
  return sections.filter(Boolean).join('\n\n');
}

function ruleLineOf([first, ...rest]: FindingGroup, base: string): string {
  const place = placeOf(first, base);
  const more = rest.length > 0 ? ` and ${rest.length} more` : '';
  return `- ${first.severity} ${code(first.rule)}${place && ` at ${code(place)}`}${more}: ${escape(first.message)}`;
}

function itemOf(finding: Item, base: string): string {
  const place = placeOf(finding, base);
  const head = [
    `**${finding.fatal ? 'fatal' : finding.severity}**`,
    code(finding.rule),
    place && `at ${code(place)}`,
  ];
  const lines = [
    head.filter(Boolean).join(' '),
    escape(describeItem(finding)),
    escape(finding.help),
  ];
  return `- ${lines.filter(Boolean).join('<br>')}`;
}

function table(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  if (rows.length === 0) return '';
  const rule = head.map((_, index) => (index === 0 ? '---' : '--:'));
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Keeps text from becoming markup, a link, or a mention of the user called `@Injectable`. */
function escape(text: string): string {
  return oneLine(text)
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replace(/[\\`*_[\]|~$]/g, '\\$&')
    .replace(/@(?=\w)|#(?=\d)|:(?=\/\/)|\bwww(?=\.)/gi, '$&&#8203;');
}

export function code(text: string): string {
  const runs = text.match(/`+/g) ?? [];
  const fence = '`'.repeat(Math.max(0, ...runs.map((run) => run.length)) + 1);
  const padding = runs.length > 0 ? ' ' : '';
  return `${fence}${padding}${oneLine(text)}${padding}${fence}`;
}
