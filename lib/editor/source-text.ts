/** Offsets in UTF-16 code units, on which editors and the compiler agree, as they do not on lines. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where a finding or a related place is. Lines and columns start at 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

const NAME = String.raw`[\p{ID_Continue}$#]+`;
const LAST_NAME = new RegExp(`${NAME}$`, 'u');
const MODIFIERS = String.raw`(?:(?:export|default|abstract|class|const|async|private|protected|public|readonly)\s+)*`;
const FIRST_TOKEN = new RegExp(
  String.raw`^${MODIFIERS}(@?${NAME}(?:\.${NAME})*|(['"]).*?\2)`,
  'du',
);

/** A file's text without its byte-order mark, with lines as the compiler counts them. */
export class SourceText {
  private readonly starts: readonly number[];

  constructor(readonly text: string) {
    const breaks = text.matchAll(/\r\n|[\n\r\u2028\u2029]/g);
    this.starts = [0, ...Array.from(breaks, (one) => one.index + one[0].length)];
  }

  /** Without its line break. Empty beyond the text. */
  lineAt(line: number): string {
    if (line < 1) return '';
    const whole = this.text.slice(this.starts[line - 1] ?? this.text.length, this.starts[line]);
    return whole.replace(/[\n\r\u2028\u2029]+$/, '');
  }

  /** Stays within the line, and within the text. */
  offsetAt(line: number, column: number): number {
    const start = this.starts[Math.max(line, 1) - 1] ?? this.text.length;
    return start + Math.min(Math.max(column - 1, 0), this.lineAt(line).length);
  }

  /**
   * What to underline, which is never more than one line. A span from decorators down to the name
   * that they decorate gives the name, and a place without an end gives the name that starts there.
   */
  underline({ line, column, endLine, endColumn }: Place): Span {
    const lineEnd = this.offsetAt(line, Infinity);
    const given = this.offsetAt(line, column);
    const rest = this.text.slice(given, lineEnd).trimStart();
    const start = lineEnd - rest.length;
    const end = endLine && endColumn ? this.offsetAt(endLine, endColumn) : start;
    const toLineEnd = { start, end: start + rest.trimEnd().length };
    if (end <= start) {
      const [from, to] = FIRST_TOKEN.exec(rest)?.indices?.[1] ?? [];
      return to ? { start: start + from!, end: start + to } : toLineEnd;
    }
    if (end <= lineEnd) return { start, end };
    const name =
      rest.startsWith('@') && LAST_NAME.exec(this.text.slice(end - Math.min(end, 200), end));
    return name ? { start: end - name[0].length, end } : toLineEnd;
  }
}
