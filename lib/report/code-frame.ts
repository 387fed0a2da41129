import type { Finding, SourceLine } from '../model/finding';
import type { Palette } from './palette';
import { printable } from './text';

const MAX_WIDTH = 110;
const CONTEXT_LINES = 1;
const MAX_SPAN = 5;
const DOUBLE_WIDTH = /[\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;

/** The finding's line between its neighbours, with its span underlined. */
export function codeFrame(finding: Finding, palette: Palette): string[] {
  const nearby = framedLines(finding);
  const anchor = nearby.find(({ line }) => line === finding.line);
  if (!anchor) return [];

  const [start, end] = spanOf(finding, anchor.text);
  const offset = end > MAX_WIDTH ? Math.max(0, start - MAX_WIDTH / 2) : 0;
  const gutter = String(nearby.at(-1)?.line).length;
  const paint = palette.severity(finding);
  return nearby.flatMap(({ line, text }, index) => {
    const number = palette.dim(`${String(line).padStart(gutter)} |`);
    const code = clip(expandTabs(printable(text.trimEnd())), offset);
    if (line !== finding.line) {
      const isInSpan = line > finding.line && line <= (finding.endLine ?? 0);
      const skips = isInSpan && line > nearby[index - 1]!.line + 1;
      return [
        ...(skips ? [`  ${palette.dim('…'.padStart(gutter))}`] : []),
        `  ${number} ${isInSpan ? code : palette.dim(code)}`.trimEnd(),
      ];
    }
    const indent = ' '.repeat(widthOf(code.slice(0, start - offset)));
    const carets = '^'.repeat(widthOf(code.slice(start - offset, end - offset)) || 1);
    return [
      `${paint('>')} ${number} ${code}`,
      `  ${' '.repeat(gutter)} ${palette.dim('|')} ${indent}${paint(carets)}`,
    ];
  });
}

/** Another line of the finding's file, unless its frame shows it. */
export function quoteOf(finding: Finding, line: number, palette: Palette): string[] {
  const isWanted = (one: SourceLine): boolean => one.line === line;
  const text = linesOf(finding).find(isWanted)?.text;
  if (!text || framedLines(finding).some(isWanted)) return [];
  return [`  ${palette.dim(`${line} |`)} ${clip(expandTabs(printable(text.trimEnd())), 0)}`];
}

/** A span that starts at a decorator is shown with the name it decorates, however far down. */
function framedLines(finding: Finding): SourceLine[] {
  const { line: first, endLine: last = first } = finding;
  const isShort = last - first <= MAX_SPAN;
  return linesOf(finding).filter(
    ({ line, text }) =>
      line === first ||
      line === last ||
      (isShort && line > first && line < last) ||
      (Math.abs(line - first) <= CONTEXT_LINES && text.trim()),
  );
}

function linesOf({ sourceLines = [], furtherLines = [] }: Finding): SourceLine[] {
  return [...sourceLines, ...furtherLines];
}

/** The displayed columns of the span on its first line. Without an end, it runs to the line's. */
function spanOf({ line, column, endLine, endColumn }: Finding, text: string): [number, number] {
  const first = Math.max(column - 1, text.search(/\S/), 0);
  const last = endLine === line && endColumn ? endColumn - 1 : text.trimEnd().length;
  return [expandTabs(text.slice(0, first)).length, expandTabs(text.slice(0, last)).length];
}

function widthOf(text: string): number {
  return text.replace(DOUBLE_WIDTH, '  ').length;
}

function expandTabs(text: string): string {
  return text.replaceAll('\t', '  ');
}

function clip(text: string, offset: number): string {
  const visible = text.slice(offset, offset + MAX_WIDTH);
  const head = offset > 0 && visible ? `…${visible.slice(1)}` : visible;
  return text.length > offset + MAX_WIDTH ? `${head}…` : head;
}
