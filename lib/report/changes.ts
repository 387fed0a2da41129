import type { Change } from '../model/changes';
import { groupBy } from '../model/collections';
import type { Report } from '../model/report';
import type { Palette } from './palette';
import { count, oneLine } from './text';

/** One line of the list: a change, or several that say the same. */
interface Row {
  readonly subject: string;
  readonly description: string;
  readonly isLoss: boolean;
}

/** Past this many, what one cause does to many routes is one row. */
const MAX_ALIKE = 3;
const MAX_ROWS = 40;
const MAX_SUBJECT_WIDTH = 44;

/** The console's block. Empty when nothing was compared. */
export function changeLines(report: Report, palette: Palette, verbose: boolean): string[] {
  if (!report.changes) return [];
  const { rows, rest } = rowsOf(report.changes, verbose);
  if (rows.length === 0) return [palette.dim(nothingIn(report))];
  const width = Math.min(MAX_SUBJECT_WIDTH, Math.max(...rows.map((row) => row.subject.length)));
  return [
    palette.bold(titleOf(report)),
    ...rows.map(({ subject, description, isLoss }) => {
      const text = isLoss ? palette.bad(description) : description;
      return `  ${palette.place(subject.padEnd(width))}  ${text}`;
    }),
    ...(rest ? [palette.dim(`  ${rest} --verbose lists them.`)] : []),
  ];
}

/** The Markdown section, with the escapes of the page that it is part of. */
export function changeTable(report: Report, escape: (text: string) => string): string {
  if (!report.changes) return '';
  const { rows, rest } = rowsOf(report.changes, false);
  if (rows.length === 0) return escape(nothingIn(report));
  const lines = rows.map(({ subject, description, isLoss }) => {
    const text = isLoss ? `**${escape(description)}**` : escape(description);
    return `| ${escape(subject)} | ${text} |`;
  });
  const table = ['| What | Change |', '| --- | --- |', ...lines].join('\n');
  return [`### ${escape(titleOf(report))}`, table, rest].filter(Boolean).join('\n\n');
}

function rowsOf(changes: readonly Change[], verbose: boolean): { rows: Row[]; rest?: string } {
  // Routes that come or go are each news, while access and validation are lost by one edit.
  const groups = groupBy(changes, (one) =>
    !verbose && (one.kind === 'access' || one.kind === 'validation')
      ? [one.app, one.description, one.rule, one.accepted].join('\n')
      : one,
  );
  const rows = [...groups.values()].flatMap((group) =>
    group.length > MAX_ALIKE
      ? [rowOf(group[0]!, group.length - 1)]
      : group.map((one) => rowOf(one)),
  );
  if (verbose || rows.length <= MAX_ROWS) return { rows };
  const rest = `… and ${count(rows.length - MAX_ROWS, 'more change')}.`;
  return { rows: rows.slice(0, MAX_ROWS), rest };
}

function rowOf({ subject, description, app, rule, accepted }: Change, others = 0): Row {
  return {
    subject: oneLine(`${app ? `${app}: ` : ''}${subject}${others ? ` and ${others} more` : ''}`),
    description: oneLine(`${description}${accepted ? ' (accepted)' : ''}`),
    isLoss: !!rule && !accepted,
  };
}

const baseOf = ({ scope }: Report): string => oneLine(scope?.baseRef ?? 'the base');
const titleOf = (report: Report): string => `What changed since ${baseOf(report)}`;
const nothingIn = (report: Report): string =>
  `No change to entry points, access, wiring or data was found since ${baseOf(report)}.`;
