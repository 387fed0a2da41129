import { ts } from '../../lib/rule-api';
import type { Fix, Location, ReadText, TextEdit, TS } from '../../lib/rule-api';
import { shorten } from './words';

export function linesOf(readText: ReadText, file: string): string[] {
  return readText(file)?.split(/\r\n|[\r\n\u2028\u2029]/) ?? [];
}

export function textAt(readText: ReadText, at: Location): string {
  const lines = linesOf(readText, at.file).slice(at.line - 1, at.endLine);
  if (lines.length === 0) return '';
  lines.push(lines.pop()!.slice(0, at.endColumn - 1));
  return lines.join('\n').slice(at.column - 1);
}

/** The code on one line, cut short enough for a message. */
export function briefTextAt(readText: ReadText, at: Location): string {
  return shorten(textAt(readText, at).replace(/\s*\n\s*/g, ''));
}

export function indentAt(readText: ReadText, at: Location): string {
  return /^\s*/.exec(linesOf(readText, at.file)[at.line - 1] ?? '')![0];
}

export function insertBefore(at: Location, text: string): TextEdit {
  return { at: { ...at, endLine: at.line, endColumn: at.column }, text };
}

export function insertAfter(at: Location, text: string): TextEdit {
  return { at: { ...at, line: at.endLine, column: at.endColumn }, text };
}

/** The findings of one file tend to come together. */
let lastParsed: TS.SourceFile | undefined;

/** The innermost node at the start of the place. It parses the file, so it is for findings only. */
export function nodeAt(readText: ReadText, { file, line, column }: Location): TS.Node | undefined {
  const text = readText(file);
  if (text === undefined) return undefined;
  if (lastParsed?.fileName !== file || lastParsed.text !== text)
    lastParsed = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const offset = (lastParsed.getLineStarts()[line - 1] ?? NaN) + column - 1;
  const inside = (node: TS.Node): TS.Node | undefined =>
    node.pos <= offset && offset < node.end ? (ts.forEachChild(node, inside) ?? node) : undefined;
  return inside(lastParsed);
}

export function replaceRange(
  source: TS.SourceFile,
  start: number,
  end: number,
  text: string,
): TextEdit {
  const from = source.getLineAndCharacterOfPosition(start);
  const to = source.getLineAndCharacterOfPosition(end);
  const at = {
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
  return { at: { file: source.fileName, ...at }, text };
}

/** The first place where a manifest or config has the text, or else its start. */
export function findText(readText: ReadText, file: string, text: string): Location {
  const lines = linesOf(readText, file);
  const index = lines.findIndex((candidate) => candidate.includes(text));
  const line = Math.max(index, 0) + 1;
  const column = (lines[index]?.indexOf(text) ?? 0) + 1;
  return { file, line, column, endLine: line, endColumn: column + (index < 0 ? 0 : text.length) };
}

/** Turns the type-only import of a name into a plain one, and leaves its other names type-only. */
export function valueImportFix(
  readText: ReadText,
  importAt: Location,
  name: string,
): Fix | undefined {
  const written = textAt(readText, importAt);
  const [, whole, names, rest] = /^import\s+(type\s*)?\{([^}]*)\}([^]*)$/.exec(written) ?? [];
  if (names === undefined || /\/[/*]/.test(names)) {
    const text = written.replace(/^import\s+type\s+(?=[\w$]+\s+from\b)/, 'import ');
    return text === written ? undefined : { edits: [{ at: importAt, text }] };
  }
  const entries = names.split(',').map((entry) => {
    if (entry.trim().split(/\s+/).at(-1) === name) return entry.replace(/^(\s*)type\s+/, '$1');
    return whole ? entry.replace(/\S/, 'type $&') : entry;
  });
  return { edits: [{ at: importAt, text: `import {${entries.join(',')}}${rest}` }] };
}

/** A name as it stands in a regular expression. */
export function escapeName(name: string): string {
  return name.replace(/\W/g, '\\$&');
}
