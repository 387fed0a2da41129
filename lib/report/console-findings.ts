import { IMPACTS } from '../model/finding';
import type { Finding } from '../model/finding';
import { codeFrame, quoteOf } from './code-frame';
import { byRule, describeItem, itemsOf } from './items';
import type { Item } from './items';
import type { Palette } from './palette';
import { placeOf } from './paths';
import { HEADINGS } from './sentences';
import { count, oneLine, printable, printableLines, wrap } from './text';

export interface Layout {
  readonly palette: Palette;
  readonly base: string;
  readonly width: number;
}

/** Lines that belong together. A blank line goes between two blocks. */
export type Block = readonly string[];

/** How many items are shown in full. The rest are folded by rule. */
const FULL_LIMIT = 12;
const OTHER_PLACES = { defect: 9, risk: 3, convention: 0 };
const AFFECTED_PLACES = 5;
const RELATED_PLACES = 5;

/** The findings come worst first. `folded` tells whether any was left out or shortened. */
export function listFindings(
  findings: readonly Finding[],
  layout: Layout,
  verbose: boolean,
): { blocks: Block[]; folded: boolean } {
  const blocks: Block[] = [];
  let folded = false;
  let room = FULL_LIMIT;
  for (const impact of IMPACTS) {
    const own = findings.filter((finding) => finding.impact === impact);
    if (own.length === 0) continue;
    blocks.push([layout.palette.bold(HEADINGS[impact])]);
    const items = itemsOf(own);
    // An impact is shown in full only if all of it fits. Each fatal finding stops the boot, so none is folded.
    const fits = verbose || (impact !== 'convention' && items.length <= room);
    const whole = items.filter(({ fatal }) => fits || fatal);
    const rules = byRule(items.slice(whole.length));
    blocks.push(
      ...whole.map((item, index) =>
        inFull(item, layout, { frame: verbose || index < FULL_LIMIT, verbose }),
      ),
      ...(impact === 'convention'
        ? [ruleTable(rules, layout)]
        : rules.map((group) => ofRule(group, layout))),
    );
    room -= items.length;
    folded ||= !fits || items.some(({ affected }) => affected.length > AFFECTED_PLACES);
  }
  return { blocks, folded };
}

function inFull(item: Item, layout: Layout, { frame = true, total = 1, verbose = false }): Block {
  const where = (
    item.affected.length > 0
      ? affectedPlaces(item, layout, verbose)
      : ownPlaces(item, layout, { frame, verbose })
  ).map((line) => `  ${line}`);
  const gap = frame ? [''] : [];
  return [
    headline(item, total, layout.palette),
    ...paragraph(item.message, layout).map(layout.palette.bold),
    ...(where.length > 0 ? [...gap, ...where] : []),
    ...(item.help ? [...gap, ...paragraph(item.help, layout)] : []),
  ];
}

function ownPlaces(
  item: Item,
  { palette, base }: Layout,
  { frame = true, verbose = false },
): Block {
  const place = placeOf(item, base);
  const { related = [] } = item;
  const shown = verbose ? related : related.slice(0, RELATED_PLACES);
  return [
    ...(place ? [palette.place(place)] : []),
    ...(frame ? codeFrame(item, palette) : []),
    ...shown.flatMap((other) => [
      `${palette.place(placeOf(other, base))}  ${oneLine(other.note)}`,
      ...(frame && other.filePath === item.filePath ? quoteOf(item, other.line, palette) : []),
    ]),
    ...more(related.length - shown.length, palette),
  ];
}

function affectedPlaces({ affected }: Item, { palette, base }: Layout, verbose: boolean): Block {
  const shown = verbose ? affected : affected.slice(0, AFFECTED_PLACES);
  return [
    ...shown.map((one) => {
      const detail = verbose ? one.message : one.filePath && one.subject;
      return `${palette.place(placeOf(one, base))}  ${oneLine(detail ?? '')}`.trimEnd();
    }),
    ...more(affected.length - shown.length, palette),
  ];
}

function ofRule([first, ...rest]: readonly [Item, ...Item[]], layout: Layout): Block {
  const { palette, base } = layout;
  const isGrave = first.impact === 'defect' || first.severity === 'error';
  const listed = rest.slice(0, OTHER_PLACES[first.impact]);
  const lines = listed.map((item) => {
    const place = palette.place(placeOf(item, base));
    const isNews = (isGrave || item.affected.length > 0) && item.message !== first.message;
    const detail = isNews ? describeItem(item) : item.filePath && item.subject;
    return detail ? `${place}  ${oneLine(detail)}` : place;
  });
  lines.push(...more(rest.length - listed.length, palette));
  const total = [first, ...rest].reduce((sum, { affected }) => sum + (affected.length || 1), 0);
  return [
    ...inFull(first, layout, { frame: isGrave, total }),
    ...lines.map((line, index) => `  ${palette.dim(index === 0 ? 'also' : '    ')} ${line}`),
  ];
}

function ruleTable(groups: readonly [Item, ...Item[]][], { palette, base }: Layout): Block {
  const widthOf = (key: 'severity' | 'rule'): number =>
    Math.max(0, ...groups.map(([first]) => first[key].length));
  return groups.map(([first, ...rest]) =>
    [
      palette.severity(first)(first.severity.padEnd(widthOf('severity'))),
      printable(first.rule).padEnd(widthOf('rule')),
      palette.place(placeOf(first, base)) +
        (rest.length > 0 ? palette.dim(` and ${rest.length} more`) : ''),
    ].join('  '),
  );
}

function more(amount: number, palette: Palette): Block {
  return amount > 0 ? [palette.dim(`… ${amount} more`)] : [];
}

function headline(finding: Item, ofItsRule: number, palette: Palette): string {
  const total = Math.max(ofItsRule, finding.affected.length);
  const notes = [
    total > 1 && count(total, 'finding'),
    finding.fatal && 'fatal',
    finding.fatalIfLoaded && 'fatal when it is loaded',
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
