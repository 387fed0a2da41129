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

/** Up to this many findings are all shown in full; more are folded by rule. */
const FULL_LIMIT = 12;
const OTHER_PLACES = { error: 9, warning: 3 };

/** The findings come worst first. `folded` tells whether any was left out or shortened. */
export function listFindings(
  findings: readonly Finding[],
  layout: Layout,
  verbose: boolean,
): { blocks: Block[]; folded: boolean } {
  if (verbose || findings.length <= FULL_LIMIT) {
    return { blocks: findings.map((finding) => inFull(finding, layout)), folded: false };
  }
  const fatal = findings.filter((finding) => finding.fatal);
  const rules = [
    ...groupBy(
      findings.slice(fatal.length),
      ({ severity, rule }) => `${severity} ${rule}`,
    ).values(),
  ] as [Finding, ...Finding[]][];
  const infos = rules.filter(([first]) => first.severity === 'info');
  const blocks = [
    // Each of them stops the boot, so none is left out.
    ...fatal.map((finding, index) => inFull(finding, layout, { frame: index < FULL_LIMIT })),
    ...rules.filter(([first]) => first.severity !== 'info').map((group) => byRule(group, layout)),
    infoTable(infos, layout),
  ];
  return { blocks, folded: fatal.length < findings.length };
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
    return isError ? `${place}  ${oneLine(finding.message)}` : place;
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
