import { CATEGORIES } from '../model/finding';
import type { Finding } from '../model/finding';
import type { Report } from '../model/report';
import { summarize } from '../model/score';
import { findingsOn } from './findings';
import { placeOf } from './paths';
import { describeFatal, describeFindings, describeGrounds, describeScore } from './sentences';
import { count, oneLine } from './text';

/** Lets a workflow find its own comment again. The same as nestjs-doctor's. */
const MARKER = '<!-- nestjs-doctor:summary -->';
const MAX_FINDINGS = 50;

/** A summary for a pull request. `base` is what its paths are relative to. */
export function formatMarkdown(report: Report, base = report.project.root): string {
  const all = findingsOn(report, 'prComment');
  const findings = all.filter((finding) => !finding.baselined);
  const shown = findings.slice(0, MAX_FINDINGS);
  const fatal = findings.filter((finding) => finding.fatal).length;
  const list = (items: readonly Finding[]): string =>
    items.map((finding) => itemOf(finding, base)).join('\n');

  const sections = [
    `${MARKER}\n## NestJS doctor: ${escape(report.project.name)}`,
    fatal > 0 && `**${describeFatal(fatal)}**`,
    list(shown.slice(0, fatal)),
    `**Score ${describeScore(report.score)}**: ${describeFindings(findings)}`,
    table(
      ['Category', 'Errors', 'Warnings', 'Info'],
      CATEGORIES.flatMap((name) => {
        const own = summarize(findings.filter(({ category }) => category === name));
        return own.total > 0 ? [[name, own.errors, own.warnings, own.info]] : [];
      }),
    ),
    list(shown.slice(fatal)),
    findings.length > shown.length &&
      `… and ${count(findings.length - shown.length, 'more finding')}.`,
    table(
      ['Project', 'Score', 'Errors', 'Warnings', 'Info'],
      (report.projects ?? []).map(({ name, score, summary }) => [
        escape(name),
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

function itemOf(finding: Finding, base: string): string {
  const place = placeOf(finding, base);
  const head = [`**${finding.severity}**`, code(finding.rule), place && `at ${code(place)}`];
  const lines = [head.filter(Boolean).join(' '), escape(finding.message), escape(finding.help)];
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

function code(text: string): string {
  const runs = text.match(/`+/g) ?? [];
  const fence = '`'.repeat(Math.max(0, ...runs.map((run) => run.length)) + 1);
  const padding = runs.length > 0 ? ' ' : '';
  return `${fence}${padding}${oneLine(text)}${padding}${fence}`;
}
