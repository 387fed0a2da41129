import * as jsonc from 'jsonc-parser';
import { findConflictMarker, MERGE_CONFLICT } from './conflict';

export type JsonObject = Readonly<Record<string, unknown>>;
export type JsonPath = readonly (string | number)[];

const CAUSES: Readonly<Record<string, string>> = {
  InvalidSymbol: 'names and strings need double quotes',
  InvalidNumberFormat: 'the number is malformed',
  PropertyNameExpected: 'a name in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing brace is missing',
  CloseBracketExpected: 'a closing bracket is missing',
  EndOfFileExpected: 'text follows the end of the value',
  UnexpectedEndOfComment: 'the comment is never closed',
  UnexpectedEndOfString: 'the string is never closed',
  UnexpectedEndOfNumber: 'the number is malformed',
  InvalidUnicode: 'the \\u escape is malformed',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled',
  InvalidCharacter: 'the string holds a control character',
};

/** Accepts comments and trailing commas. An error gives the line, the column and the cause. */
export function parseJson(text: string): { value: unknown } | { error: string } {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return parseLeniently(text);
  }
}

function parseLeniently(text: string): { value: unknown } | { error: string } {
  const errors: jsonc.ParseError[] = [];
  let value: unknown;
  try {
    value = jsonc.parse(text, errors, { allowTrailingComma: true });
  } catch {
    return { error: `${positionAt(text, 0)}: it is nested too deeply` };
  }
  const [first] = errors;
  if (!first) return { value };
  const marker = findConflictMarker(text);
  if (marker !== undefined) return { error: `${positionAt(text, marker)}: ${MERGE_CONFLICT}` };
  const cause = text.trim() ? CAUSES[jsonc.printParseErrorCode(first.error)] : 'it is empty';
  return { error: `${positionAt(text, first.offset)}: ${cause ?? 'it is not JSON'}` };
}

/** "line 3, column 5": where the path's last key or item is written. */
export function positionOf(text: string, path: JsonPath): string {
  const tree = jsonc.parseTree(text, [], { allowTrailingComma: true });
  const node = tree && jsonc.findNodeAtLocation(tree, [...path]);
  return positionAt(text, (node?.parent?.type === 'property' ? node.parent : node)?.offset ?? 0);
}

function positionAt(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}

export function isRecord(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

// Other tools' files are read leniently: a value of the wrong type counts as absent.

export function asRecord(value: unknown): JsonObject {
  return isRecord(value) ? value : {};
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function asBoolean(value: unknown): boolean | undefined {
  return typeof value === 'boolean' ? value : undefined;
}

/** A list of strings, or one alone. */
export function asStrings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

export function valueAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce(
    (current, key) => (isRecord(current) && Object.hasOwn(current, key) ? current[key] : undefined),
    value,
  );
}
