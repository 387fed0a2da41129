import { isNamedSecret, mayBeSecret, namesSecret, SECRET_HINT, SECRET_REACH } from './secret-names';
import { findShapedSecrets } from './secret-shapes';

type Span = readonly [start: number, end: number];

/** A word, or a quoted key such as `'api.key'`. */
const NAMES = [/[\p{L}\d_$-]+/gu, /(?<=['"`])[\w$-]{0,50}[ .:/][\w$ .:/-]{1,50}(?=['"`])/g];
/** What leads from a name to its value: `: `, `'] = `, `') ?? `. */
const LEAD = /['"`]?(?:[\s\])!]|\bas \w+\b|\/\*[^*]{0,80}\*\/){0,80}[:=?|]+\s*/y;
/** The comma after the key in `config.get('KEY', fallback)`. */
const LOOKUP = /\b(?:get\w*|env)(?:<[^()]*>)?\(\s*['"`]$/;
const COMMA = /['"`]\s*,\s*/y;
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|\\.|[\w$]+<?|[=!]==?|=>|\S/g;

/**
 * Overwrites secrets with `*`, keeping every line and column, in linear time. It hides all that
 * `security/no-hardcoded-secrets` reports, and more. Give it whole files: a secret's name may be
 * lines above it.
 */
export function maskSecrets(text: string): string {
  const spans = [...shapedSpans(text), ...namedSpans(text), ...providedSpans(text)].sort(
    ([a], [b]) => a - b,
  );
  let masked = '';
  for (const [start, end] of spans) {
    if (end <= masked.length) continue;
    masked += text.slice(masked.length, start);
    masked += text.slice(masked.length, end).replace(/./g, '*');
  }
  return masked + text.slice(masked.length);
}

function* shapedSpans(text: string): Generator<Span> {
  for (const { kind, start, text: secret } of findShapedSecrets(text)) {
    if (kind !== 'private-key') {
      yield [start, start + secret.length];
      continue;
    }
    // The quotes, escapes and `+` between a key's lines stay, so that the file still parses.
    for (const { 0: run, index } of secret.matchAll(/\\.|[\w+/=]{2,}/g)) {
      if (!run.startsWith('\\')) yield [start + index, start + index + run.length];
    }
  }
}

/** Each name is read on its own, so a stray quote in a comment or pattern cannot hide a later one. */
function* namedSpans(text: string): Generator<Span> {
  for (const [start, end] of linesNamingSecrets(text)) {
    const line = text.slice(start, end);
    for (const pattern of NAMES) {
      for (const { 0: name, index } of line.matchAll(pattern)) {
        if (namesSecret(name)) yield* spansAfter(name, start + index, text);
      }
    }
  }
}

function* linesNamingSecrets(text: string): Generator<Span> {
  const hint = new RegExp(`(?:${SECRET_HINT.source})[^\n]*`, 'gi');
  for (const { 0: rest, index } of text.matchAll(hint)) {
    yield [text.lastIndexOf('\n', index) + 1, index + rest.length];
  }
}

function* spansAfter(name: string, index: number, text: string): Generator<Span> {
  const isKey = LOOKUP.test(text.slice(Math.max(0, index - 100), index));
  for (const lead of isKey ? [LEAD, COMMA] : [LEAD]) {
    lead.lastIndex = index + name.length;
    if (!lead.test(text)) continue;
    const valueStart = lead.lastIndex;
    for (const [start, end] of literalsOfExpression(text, valueStart, lead === COMMA ? 1 : 0)) {
      const isSecret = start === valueStart + 1 ? mayBeSecret : isNamedSecret;
      if (isSecret(name, text.slice(start, end))) yield [start, end];
    }
  }
}

/** A provider's value is never shown, whatever its token is called. */
function* providedSpans(text: string): Generator<Span> {
  for (const { 0: lead, index } of text.matchAll(/\buseValue['"]?\s{0,80}:\s{0,80}\{?/g)) {
    yield* literalsOfExpression(text, index + lead.length, lead.endsWith('{') ? 1 : 0);
  }
}

/** The insides of the string literals from `from` to the end of its expression. */
function* literalsOfExpression(text: string, from: number, depth: number): Generator<Span> {
  const reach = text.slice(from, from + SECRET_REACH + 1);
  const tokens = new RegExp(TOKEN);
  let typeDepth = 0;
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
    else if (/^[)\]}]$/.test(token)) depth--;
    else if (/.<$/.test(token)) typeDepth++;
    else if (token === '>' && typeDepth > 0) typeDepth--;
    else if (/^['"`]$/.test(token)) {
      const end = closingQuote(text, from + index);
      if (!/^[=!]=/.test(previous)) yield [from + index + 1, end];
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
