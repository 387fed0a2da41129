import { ts, type TS } from '../../static/compiler';

type List = TS.ArrayLiteralExpression | TS.ObjectLiteralExpression;

export function lineEndOf(text: string): string {
  return /\r\n|\n/.exec(text)?.[0] ?? '\n';
}

export function replaceSpan(text: string, start: number, end: number, insert: string): string {
  return text.slice(0, start) + insert + text.slice(end);
}

export function propertyNamed(
  object: TS.ObjectLiteralExpression,
  name: string,
): TS.ObjectLiteralElementLike | undefined {
  return object.properties.findLast(
    (one) => one.name && 'text' in one.name && one.name.text === name,
  );
}

/** The file's text with one more entry in the list, laid out like the last. Nothing else moves. */
export function appendEntry(file: TS.SourceFile, list: List, entry: string): string {
  const { text } = file;
  const entries = ts.isArrayLiteralExpression(list) ? list.elements : list.properties;
  const last = entries.at(-1);
  if (!last) {
    const inside = list.getStart(file) + 1;
    const padded = ts.isObjectLiteralExpression(list) && list.end === inside + 1;
    return replaceSpan(text, inside, inside, padded ? ` ${entry} ` : entry);
  }

  const comma = entries.hasTrailingComma;
  const end = comma ? entries.end : last.end;
  const indent = /\n([ \t]*)$/.exec(text.slice(last.pos, last.getStart(file)))?.[1];
  if (indent === undefined) return replaceSpan(text, end, end, comma ? ` ${entry},` : `, ${entry}`);

  // A comment behind the last entry stays with it.
  const lineEnd = ts.getTrailingCommentRanges(text, end)?.at(-1)?.end ?? end;
  const line = `${lineEndOf(text)}${indent}${entry}${comma ? ',' : ''}`;
  return replaceSpan(replaceSpan(text, lineEnd, lineEnd, line), end, end, comma ? '' : ',');
}
