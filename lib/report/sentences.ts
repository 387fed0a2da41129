import type { Finding, Impact } from '../model/finding';
import type { Report, ReportScope, Score, Summary } from '../model/report';
import { summarize } from '../model/score';
import { byCause } from '../model/verdict';
import type { Verdict } from '../model/verdict';
import { count, printable } from './text';

export const HEADINGS: Readonly<Record<Impact, string>> = {
  defect: 'Defects: the code does not do what it says',
  risk: 'Risks: these may hurt',
  convention: 'Conventions',
};

export function describeScore({ value, label }: Score): string {
  return `${value}/100 (${label})`;
}

export function describeSummary({ errors, warnings, info }: Summary): string {
  const parts = [
    errors > 0 && count(errors, 'error'),
    warnings > 0 && count(warnings, 'warning'),
    info > 0 && `${info} info`,
  ];
  return parts.filter(Boolean).join(', ') || 'no findings';
}

/** `findings` are those of the report that are shown. */
export function describeFindings(
  findings: readonly Finding[],
  report: Pick<Report, 'diagnostics'>,
): string {
  const isExcused = findings.length === 0 && report.diagnostics.some(({ baselined }) => baselined);
  return isExcused ? 'no new findings' : describeSummary(summarize(findings));
}

/** In a word or two, for a badge or a row. */
export function labelOf({ status, defects }: Verdict): string {
  if (status === 'will-not-boot') return 'Will not boot';
  if (status === 'incomplete') return 'Incomplete';
  return defects > 0 ? count(defects, 'defect') : 'No defects found';
}

/** The sentence that leads every summary. */
export function describeVerdict({ verdict, diagnostics, scope }: Report): string {
  const fatal = diagnostics.filter((finding) => finding.fatal);
  if (fatal.length > 0) return `The app will not boot: ${count(fatal.length, 'fatal finding')}.`;
  const old = byCause(diagnostics.filter((one) => one.baselined && one.impact === 'defect')).length;
  const where = scope && scope.mode !== 'full' ? ' in what changed' : '';
  const note = old > 0 ? ` (${old < verdict.defects ? old : 'all'} in the baseline)` : '';
  const defects = `${count(verdict.defects, 'defect')} found${where}${note}.`;
  const risks = verdict.risks > 0 ? `, but ${count(verdict.risks, 'risk')}` : '';
  if (verdict.status !== 'incomplete')
    return verdict.defects > 0 ? defects : `No defects found${where}${risks}.`;
  return `Incomplete: part of the app was not seen.${verdict.defects > 0 ? ` ${defects}` : ''}`;
}

/** What the verdict rests on. */
export function describeGrounds(report: Report, baselined: number): string[] {
  const unknowns = count(report.unknowns.length, 'thing');
  return [
    report.scope && printable(describeScope(report.scope)),
    baselined > 0 && `Not listed: ${count(baselined, 'finding')} in the baseline.`,
    describeWitnesses(report),
    ...describeUnseen(report),
    report.unknowns.length > 0 &&
      `${unknowns} could not be followed; rules stay silent where that matters.`,
  ].filter((line) => typeof line === 'string');
}

export function describeUnseen({ unseen }: Report): string[] {
  const unread = unseen?.files.length ?? 0;
  return [
    ...(unread > 0 ? [`${count(unread, 'file')} could not be read.`] : []),
    ...(unseen?.container ? ['The container was not heard.'] : []),
  ];
}

function describeScope({ mode, baseRef, changedFiles, fixed }: ReportScope): string {
  const since = baseRef ? ` since ${baseRef}` : '';
  const files = count(changedFiles ?? 0, 'changed file');
  switch (mode) {
    case 'full':
      return 'All findings are shown, because git could not say what changed.';
    case 'files':
      return `Only findings in the ${files}${since} are shown.`;
    case 'lines':
      return `Only findings on changed lines of the ${files}${since} are shown.`;
    case 'changed':
      return `Only findings that are new${since} are shown${fixed ? ` (${fixed} fixed)` : ''}.`;
  }
}

function describeWitnesses({ witnesses, project, elapsedMs }: Report): string {
  const heard = witnesses.map((witness) =>
    witness === 'source' ? `the source (${count(project.fileCount, 'file')})` : 'the container',
  );
  const time =
    elapsedMs < 1000 ? `${Math.round(elapsedMs)} ms` : `${(elapsedMs / 1000).toFixed(1)} s`;
  return `Read ${heard.join(' and ')} in ${time}.`;
}

/** The message and the remedy, for formats that have one field for both. */
export function describeFinding({ message, help }: Finding, separator: string): string {
  return help ? `${message}${separator}${help}` : message;
}
