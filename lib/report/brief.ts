import type { Finding } from '../model/finding';
import type { Report } from '../model/report';
import { newFindingsOn } from './findings';
import { placeOf } from './paths';
import { describeFatal, describeFindings, describeScore, describeUnseen } from './sentences';
import { count, oneLine } from './text';

interface BriefOptions {
  /** How many findings to list besides the fatal ones, which are all listed. Default 5. */
  readonly limit?: number;
}

/** A few plain lines for a log or a test failure: fatal findings, the score, the costliest rest. */
export function formatBrief(report: Report, { limit = 5 }: BriefOptions = {}): string[] {
  const findings = newFindingsOn(report, 'cli');
  const fatal = findings.filter((finding) => finding.fatal);
  const others = findings.slice(fatal.length);
  const baselined = report.diagnostics.filter((finding) => finding.baselined).length;
  const { root } = report.project;
  return [
    ...(fatal.length > 0 ? [describeFatal(fatal.length)] : []),
    ...formatBriefFindings(fatal, root, Infinity),
    `Score ${describeScore(report.score)}: ${describeFindings(findings)}` +
      (baselined > 0 ? `, besides ${baselined} in the baseline` : ''),
    ...describeUnseen(report),
    ...formatBriefFindings(others, root, limit),
  ];
}

/** The first findings as lines, and how many more there are. */
export function formatBriefFindings(
  findings: readonly Finding[],
  root: string,
  limit = 5,
): string[] {
  const lines = findings.slice(0, limit).flatMap((finding) => entryOf(finding, root));
  const rest = findings.length - limit;
  return limit > 0 && rest > 0 ? [...lines, `  … and ${count(rest, 'more finding')}`] : lines;
}

/** One line for each thing that went wrong without stopping the scan. */
export function formatTrouble({
  warnings,
  ruleErrors,
}: Pick<Report, 'warnings' | 'ruleErrors'>): string[] {
  const failures = ruleErrors.map(({ ruleId, error }) => `The rule ${ruleId} failed: ${error}`);
  return [...warnings, ...failures].map(oneLine);
}

function entryOf(finding: Finding, root: string): string[] {
  const head = [finding.fatal ? 'fatal' : finding.severity, placeOf(finding, root)];
  const text = `${oneLine(finding.message)} [${oneLine(finding.rule)}]`;
  const line = `  ${head.filter(Boolean).join(' ')}  ${text}`;
  return finding.severity === 'error' && finding.help
    ? [line, `    ${oneLine(finding.help)}`]
    : [line];
}
