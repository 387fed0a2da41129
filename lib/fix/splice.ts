import type { TextEdit } from '../model/finding';

/** Replaces the characters from `start` up to `end`. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Undefined when the edit points outside the text. Lines end where the compiler ends them. */
export function spliceOf({ at, text }: TextEdit, source: string): Splice | undefined {
  const ends = [...source.matchAll(/\r\n|[\n\r\u2028\u2029]/g)];
  const starts = [0, ...ends.map((end) => end.index + end[0].length)];
  const offsetOf = (line: number, column: number): number => {
    const offset = (starts[line - 1] ?? NaN) + column - 1;
    return column >= 1 && offset <= (starts[line] ?? source.length) ? offset : NaN;
  };
  const start = offsetOf(at.line, at.column);
  const end = offsetOf(at.endLine, at.endColumn);
  return start <= end ? { start, end, text } : undefined;
}

export function isSameSplice(a: Splice, b: Splice): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text;
}

/** Touching counts: two insertions at one spot may each assume that the other is not there. */
export function collide(a: Splice, b: Splice): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** New lines get the line ends that the text has. */
export function applySplices(source: string, splices: readonly Splice[]): string {
  const lineEnd = /\r\n|\r|\n/.exec(source)?.[0] ?? '\n';
  let result = '';
  let offset = 0;
  for (const { start, end, text } of splices.toSorted(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    result += source.slice(offset, start) + text.replace(/\r\n|\r|\n/g, lineEnd);
    offset = end;
  }
  return result + source.slice(offset);
}
