import { groupBy } from '../model/collections';
import type { Finding } from '../model/finding';
import { codeFrame } from './code-frame';
import type { Palette } from './palette';
import { placeOf } from './paths';
import { count, oneLine, printable, printableLines, wrap } from './text';

export interface Layout {
  readonly palette: Palette;
  readonly base: string;
  readonly width: number;
}

/** Lines that belong together. A blank line goes between two blocks. */
export type Block = readonly string[];

/** How many findings are shown in full. The rest are folded by rule. */
const FULL_LIMIT = 12;
const OTHER_PLACES = { error: 9, warning: 3 };

/** The findings come worst first. `folded` tells whether any was left out or shortened. */
export function listFindings(
  findings: readonly Finding[],
  layout: Layout,
  verbose: boolean,
): { blocks: Block[]; folded: boolean } {
  const fatal = findings.filter((finding) => finding.fatal).length;
  // A severity is shown in full only if all of it fits, so the cut is where one begins.
  const cut = findings[FULL_LIMIT]?.severity;
  const fitting =
    verbose || !cut ? findings.length : findings.findIndex(({ severity }) => severity === cut);
  // Each fatal finding stops the boot, so none is folded.
  const whole = findings.slice(0, Math.max(fatal, fitting));
  const rules = [
    ...groupBy(
      findings.slice(whole.length),
      ({ severity, rule }) => `${severity} ${rule}`,
    ).values(),
  ] as [Finding, ...Finding[]][];
  const blocks = [
    ...whole.map((finding, index) =>
      inFull(finding, layout, { frame: verbose || index < FULL_LIMIT }),
    ),
    ...rules.filter(([first]) => first.severity !== 'info').map((group) => byRule(group, layout)),
    infoTable(
      rules.filter(([first]) => first.severity === 'info'),
      layout,
    ),
  ];
  return { blocks, folded: rules.length > 0 };
}

function inFull(finding: Finding, layout: Layout, { frame = true, total = 1 } = {}): Block {
  const { palette, base } = layout;
  const place = placeOf(finding, base);
  const where = [
    ...(place ? [palette.place(place)] : []),
    ...(frame ? codeFrame(finding, palette) : []),
    ...(finding.related ?? []).map(
      (related) => `${palette.place(placeOf(related, base))}  ${oneLine(related.note)}`,
    ),
  ].map((line) => `  ${line}`);
  const gap = frame ? [''] : [];
  return [
    headline(finding, total, palette),
    ...paragraph(finding.message, layout).map(palette.bold),
    ...(where.length > 0 ? [...gap, ...where] : []),
    ...(finding.help ? [...gap, ...paragraph(finding.help, layout)] : []),
  ];
}

function byRule([first, ...rest]: readonly [Finding, ...Finding[]], layout: Layout): Block {
  const { palette, base } = layout;
  const isError = first.severity === 'error';
  const listed = rest.slice(0, isError ? OTHER_PLACES.error : OTHER_PLACES.warning);
  const lines = listed.map((finding) => {
    const place = palette.place(placeOf(finding, base));
    const isNews = isError && finding.message !== first.message;
    const detail = isNews ? finding.message : finding.filePath && finding.subject;
    return detail ? `${place}  ${oneLine(detail)}` : place;
  });
  if (rest.length > listed.length) lines.push(palette.dim(`… ${rest.length - listed.length} more`));
  return [
    ...inFull(first, layout, { frame: isError, total: rest.length + 1 }),
    ...lines.map((line, index) => `  ${palette.dim(index === 0 ? 'also' : '    ')} ${line}`),
  ];
}

function infoTable(groups: readonly [Finding, ...Finding[]][], { palette, base }: Layout): Block {
  const width = Math.max(0, ...groups.map(([first]) => first.rule.length));
  return groups.map(([first, ...rest]) =>
    [
      palette.severity(first)('info'),
      printable(first.rule).padEnd(width),
      palette.place(placeOf(first, base)) +
        (rest.length > 0 ? palette.dim(` and ${rest.length} more`) : ''),
    ].join('  '),
  );
}

function headline(finding: Finding, total: number, palette: Palette): string {
  const notes = [
    total > 1 && count(total, 'finding'),
    finding.fatal && 'fatal',
    finding.project && `in ${printable(finding.project)}`,
    finding.evidence === 'container' && 'seen in the container',
    finding.baselined && 'in the baseline',
    total === 1 && finding.fix && 'fixable',
  ].filter(Boolean);
  const severity = palette.bold(palette.severity(finding)(finding.severity));
  const suffix = notes.length > 0 ? palette.dim(`  (${notes.join(', ')})`) : '';
  return `${severity}  ${printable(finding.rule)}${suffix}`;
}

function paragraph(text: string, { width }: Layout): string[] {
  return printableLines(text).flatMap((line) => wrap(line, width));
}
