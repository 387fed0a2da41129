import type { Location } from '../../model/location';

/** A `model`, `view`, `type`, `enum`… of a Prisma file. */
export interface PrismaBlock {
  readonly keyword: string;
  readonly name: string;
  readonly at: Location;
  readonly fields: PrismaField[];
  /** Those with `@@`. */
  readonly attributes: PrismaAttribute[];
}

export interface PrismaField {
  readonly name: string;
  readonly type: string;
  readonly isList: boolean;
  readonly isOptional: boolean;
  readonly at: Location;
  readonly attributes: readonly PrismaAttribute[];
}

export interface PrismaAttribute {
  readonly name: string;
  /** What stands between its parentheses. */
  readonly args: string;
}

const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|@{0,2}[\p{L}\d_.-]+|\r\n|[\r\n]|\S/gu;

interface Word {
  readonly text: string;
  readonly at: Location;
  /** The text in the parentheses that follow it. */
  args: string;
}

/** A block that is never closed is left out, so that nothing in it looks missing. */
export function parsePrisma(file: string, text: string): PrismaBlock[] {
  const blocks: PrismaBlock[] = [];
  let block: PrismaBlock | undefined;
  for (const words of statementsOf(file, text)) {
    const [first, second] = words;
    if (!first) continue;
    const attributes = words
      .filter((word) => word.text.startsWith('@'))
      .map(({ text: name, args }) => ({ name: name.replace(/^@+/, ''), args }));
    if (second && words[2]?.text === '{') {
      const at = { ...first.at, endColumn: second.at.endColumn };
      block = { keyword: first.text, name: second.text, at, fields: [], attributes: [] };
    } else if (first.text === '}') {
      if (block) blocks.push(block);
      block = undefined;
    } else if (first.text.startsWith('@@')) {
      block?.attributes.push(...attributes);
    } else if (second) {
      const isList = words[2]?.text === '[';
      const isOptional = words[2]?.text === '?';
      const { text: name, at } = first;
      block?.fields.push({ name, type: second.text, isList, isOptional, at, attributes });
    }
  }
  return blocks;
}

function* statementsOf(file: string, source: string): Generator<Word[]> {
  let words: Word[] = [];
  let depth = 0;
  let line = 1;
  let lineStart = 0;
  for (const { 0: text, index } of source.matchAll(TOKEN)) {
    const column = index - lineStart + 1;
    const at = { file, line, column, endLine: line, endColumn: column + text.length };
    for (const end of text.matchAll(/\r\n|[\r\n]/g)) {
      line++;
      lineStart = index + end.index + end[0].length;
    }
    if (/^\/[/*]/.test(text)) continue;
    const last = words.at(-1);
    if (text === ')') depth = Math.max(0, depth - 1);
    if (depth > 0 && last) last.args += text.trim();
    if (text === '(') depth++;
    if (depth > 0 || text === ')') continue;
    if (text === '}' || line > at.line) yield words.splice(0);
    if (line === at.line) words.push({ text, at, args: '' });
    if (text === '{' || text === '}') {
      yield words;
      words = [];
    }
  }
}
