import { guessedSpans, numericSpans } from './secret-guesses';
import { COMMA, LEAD, literalsOfExpression, type Span } from './secret-literals';
import { isNamedSecret, mayBeSecret, namesSecret, SECRET_HINT } from './secret-names';
import { findShapedSecrets } from './secret-shapes';

/** A word, or a quoted key such as `'api.key'`. */
const NAMES = [/[\p{L}\d_$-]+/gu, /(?<=['"`])[\w$-]{0,50}[ .:/][\w$ .:/-]{1,50}(?=['"`])/g];
/** The comma after the key in `config.get('KEY', fallback)`. */
const LOOKUP = /\b(?:get\w*|env)(?:<[^()]*>)?\(\s*['"`]$/;

/**
 * Overwrites secrets with `*`, or `x` in a number, keeping every line and column, in linear time. It hides all that
 * `security/no-hardcoded-secrets` reports, and more. Give it whole files: a secret's name may be
 * lines above it.
 */
export function maskSecrets(text: string): string {
  return maskGuessedSecrets(maskKnownSecrets(text));
}

/** Fingerprints are made from this text, so it may never hide more or less. Add to the guesses. */
export function maskKnownSecrets(text: string): string {
  return overwrite(text, [...shapedSpans(text), ...namedSpans(text), ...providedSpans(text)]);
}

export function maskGuessedSecrets(text: string): string {
  const masked = overwrite(text, guessedSpans(text));
  // Stars in place of a number would not parse, and the Lab runs rules on masked files.
  return overwrite(masked, [...numericSpans(masked)], 'x');
}

function overwrite(text: string, spans: Span[], filler = '*'): string {
  let masked = '';
  for (const [start, end] of spans.sort(([a], [b]) => a - b)) {
    if (end <= masked.length) continue;
    masked += text.slice(masked.length, start);
    masked += text.slice(masked.length, end).replace(/./g, filler);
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
