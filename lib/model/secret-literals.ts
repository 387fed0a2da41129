import { SECRET_REACH } from './secret-names';

export type Span = readonly [start: number, end: number, place?: Place];
export type Literal = readonly [start: number, end: number, place: Place];

interface Place {
  /** The token before the literal. Empty when the expression starts with it. */
  readonly previous: string;
  /** How many brackets are open, and the fewest that have been. */
  readonly depth: number;
  readonly lowest: number;
}

/** What leads from a name to its value: `: `, `'] = `, `') ?? `. */
export const LEAD = /['"`]?(?:[\s\])!]|\bas \w+\b|\/\*[^*]{0,80}\*\/){0,80}[:=?|]+\s*/y;
export const COMMA = /['"`]\s*,\s*/y;
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|\\.|[\w$]+<?|[=!]==?|=>|\S/g;

/** The insides of the string literals from `from` to the end of its expression. */
export function* literalsOfExpression(
  text: string,
  from: number,
  depth: number,
  length = SECRET_REACH,
): Generator<Literal> {
  const reach = text.slice(from, from + length + 1);
  const tokens = new RegExp(TOKEN);
  let typeDepth = 0;
  let lowest = depth;
  let previous = '';
  let previousEnd = 0;
  for (let match = tokens.exec(reach); match; match = tokens.exec(reach)) {
    const { 0: token, index } = match;
    if (/^\/[/*]/.test(token)) continue;
    const startsStatement =
      /^[\w$@]/.test(token) &&
      /[\w$'"`)\]]$/.test(previous) &&
      reach.slice(previousEnd, index).includes('\n');
    const startsBlock = token === '{' && !/^[?|&]$/.test(previous);
    if (depth === 0 && (startsStatement || startsBlock || /^[;})\]]$/.test(token))) return;
    if (depth === 0 && typeDepth === 0 && token === ',') return;
    if (/^[([{]$/.test(token)) depth++;
    else if (/^[)\]}]$/.test(token)) lowest = Math.min(lowest, --depth);
    else if (/.<$/.test(token)) typeDepth++;
    else if (token === '>' && typeDepth > 0) typeDepth--;
    else if (/^['"`]$/.test(token)) {
      const end = closingQuote(text, from + index);
      if (!/^[=!]=/.test(previous)) yield [from + index + 1, end, { previous, depth, lowest }];
      tokens.lastIndex = end + 1 - from;
    }
    previous = token;
    previousEnd = tokens.lastIndex;
  }
}

function closingQuote(text: string, opening: number): number {
  const quote = text[opening];
  let index = opening + 1;
  while (index < text.length && text[index] !== quote && (quote === '`' || text[index] !== '\n')) {
    index += text[index] === '\\' ? 2 : 1;
  }
  return Math.min(index, text.length);
}
