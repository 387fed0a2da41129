import type { Finding, Severity } from '../model/finding';
import type { Report } from '../model/report';
import { newFindingsOn } from './findings';
import { describeItem, foldConventions } from './items';
import { relativePath } from './paths';
import { describeFinding } from './sentences';
import { printableLines } from './text';

const COMMANDS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice' };
/** GitHub shows no more than this of each level in a step. */
const MAX_PER_LEVEL = 10;

/** Workflow commands that annotate the worst findings. `base` is the checkout's root. */
export function formatAnnotations(report: Report, base = report.project.root): string[] {
  const { items, conventions } = foldConventions(newFindingsOn(report, 'prComment'));
  const used = { error: 0, warning: 0, info: 0 };
  return [
    ...items.map((item) => ({ ...item, message: describeItem(item) })),
    ...conventions.map(([first, ...rest]) =>
      rest.length > 0 ? { ...first, message: `${first.message} (and ${rest.length} more)` } : first,
    ),
  ]
    .filter(({ severity }) => used[severity]++ < MAX_PER_LEVEL)
    .map((finding) => annotationOf(finding, base));
}

/** Keeps the runner from obeying a workflow command in text that is only meant to be read. */
export function withoutCommands(text: string): string {
  return text.replace(/^([^\S\n]*):(?=:)/gm, '$1: ').replaceAll('##[', '## [');
}

function annotationOf(finding: Finding, base: string): string {
  // GitHub refuses columns on a span of several lines.
  const isOneLine = (finding.endLine ?? finding.line) === finding.line;
  const properties = Object.entries({
    file: finding.filePath && relativePath(base, finding.filePath),
    line: finding.line,
    endLine: finding.endLine,
    col: isOneLine && finding.column,
    endColumn: isOneLine && finding.endColumn,
    title: finding.rule,
  })
    .filter(([, value]) => value)
    .map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  const message = escapeData(describeFinding(finding, '\n'));
  return `::${COMMANDS[finding.severity]} ${properties.join(',')}::${message}`;
}

function escapeData(text: string): string {
  return printableLines(text.replaceAll('%', '%25')).join('%0A');
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');
}
