import { ts } from '../../static/compiler';
import type { TS } from '../../static/compiler';

/** An ignore comment. */
export interface Directive {
  /** The line it is written on. */
  readonly line: number;
  readonly reach: 'line' | 'next-line' | 'file';
  /** As written. None means every rule. */
  readonly rules: readonly string[];
  /** Words follow its `--`. */
  readonly hasReason: boolean;
}

const MARK = 'nestjs-doctor-';
const DIRECTIVE =
  /(?:\/\/[ \t]*|\/\*\s*)nestjs-doctor-(?:ignore|disable)(?:-(line|next-line|file))?(?![\w-])(.*?)(?=\*\/|$)/gm;
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;

/** Splits as the compiler counts lines. */
export function linesOf(text: string): string[] {
  return text.split(/\r\n|[\n\r\u2028\u2029]/);
}

export function directivesOfSource(sourceFile: TS.SourceFile): Directive[] {
  return directivesIn(sourceFile.text, (position) => !isInLiteral(sourceFile, position));
}

/** For libraries' schema files and JSON with comments, whose only literals are double-quoted strings. */
export function directivesOfText(text: string): Directive[] {
  if (!text.includes(MARK)) return [];
  const strings = [...text.matchAll(STRING_OR_COMMENT)].filter(([token]) => token.startsWith('"'));
  return directivesIn(text, (position) =>
    strings.every(({ index, 0: token }) => position < index || position >= index + token.length),
  );
}

export function coversLine({ line, reach }: Directive, findingLine: number): boolean {
  return reach === 'file' || findingLine === (reach === 'line' ? line : line + 1);
}

function directivesIn(text: string, isComment: (position: number) => boolean): Directive[] {
  if (!text.includes(MARK)) return [];
  const directives: Directive[] = [];
  const pattern = new RegExp(DIRECTIVE);
  let line = 1;
  let counted = 0;
  for (let match; (match = pattern.exec(text));) {
    const { 0: whole, 1: reach = 'line', 2: rest = '', index } = match;
    if (!isComment(index)) {
      // A real comment may follow the literal on the same line.
      pattern.lastIndex = index + 2;
      continue;
    }
    const end = index + whole.length;
    line += linesOf(text.slice(counted, end)).length - 1;
    counted = end;
    const [list = '', ...reason] = rest.split('--');
    const rules = list.split(/[\s,]+/).filter(Boolean);
    const hasReason = /[\p{L}\p{N}]/u.test(reason.join(''));
    directives.push({ line, reach: reach as Directive['reach'], rules, hasReason });
  }
  return directives;
}

/** Comments lie between tokens, so a position inside a token is in a string, template or regex. */
function isInLiteral(sourceFile: TS.SourceFile, position: number): boolean {
  const holds = (node: TS.Node): TS.Node | undefined =>
    node.pos <= position && position < node.end ? node : undefined;
  let node: TS.Node = sourceFile;
  for (let child; (child = ts.forEachChild(node, holds));) node = child;
  const isLiteral =
    node.kind >= ts.SyntaxKind.FirstLiteralToken && node.kind <= ts.SyntaxKind.LastTemplateToken;
  return isLiteral && position >= node.getStart(sourceFile);
}
