import type { Finding } from '../model/finding';
import type { Report } from '../model/report';
import { newFindingsOn } from './findings';
import { placeOf } from './paths';
import { describeFatal, describeFindings, describeScore } from './sentences';
import { count, oneLine } from './text';

export interface BriefOptions {
  /** How many findings to list besides the fatal ones, which are all listed. Default 5. */
  readonly limit?: number;
}

/** A few plain lines for a log or a test failure: fatal findings, the score, the costliest rest. */
export function formatBrief(report: Report, { limit = 5 }: BriefOptions = {}): string[] {
  const findings = newFindingsOn(report, 'cli');
  const fatal = findings.filter((finding) => finding.fatal);
  const others = findings.slice(fatal.length);
  const baselined = report.diagnostics.filter((finding) => finding.baselined).length;
  const entry = (finding: Finding): string[] => entryOf(finding, report.project.root);
  return [
    ...(fatal.length > 0 ? [describeFatal(fatal.length), ...fatal.flatMap(entry)] : []),
    `Score ${describeScore(report.score)}: ${describeFindings(findings)}` +
      (baselined > 0 ? `, besides ${baselined} in the baseline` : ''),
    ...others.slice(0, limit).flatMap(entry),
    ...(limit > 0 && others.length > limit
      ? [`  … and ${count(others.length - limit, 'more finding')}`]
      : []),
  ];
}

function entryOf(finding: Finding, root: string): string[] {
  const head = [finding.fatal ? 'fatal' : finding.severity, placeOf(finding, root)];
  const text = `${oneLine(finding.message)} [${oneLine(finding.rule)}]`;
  const line = `  ${head.filter(Boolean).join(' ')}  ${text}`;
  return finding.severity === 'error' && finding.help
    ? [line, `    ${oneLine(finding.help)}`]
    : [line];
}
