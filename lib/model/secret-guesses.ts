// What may be a secret. Hiding too much costs little, so this goes far beyond what the rule reports.
import { memoize } from './collections';
import { COMMA, LEAD, literalsOfExpression, type Literal, type Span } from './secret-literals';
import { ACTS, anyWord, DESCRIBES, isReference, looksRandom, wordsOf } from './secret-names';

const HINT = /secret|pass|pw|pin|key|token|salt|pepper|cred|auth|dsn|hook|sig|cookie|jwt/gi;
const TERM =
  /^(.*?)(?:secret|pass(?:word|wd|phrase|code)|pwd|apikey|token|\b(?:(?:db)?pass|pw|pin|key|salt|pepper|cred|credential|auth$|authorization|dsn|webhook url|sig|signature|cookie$|jwt$))s?\b(.*)$/;
/** Keys and tokens that open nothing. */
const HARMLESS = anyWord('cache|meta|metadata|primary|foreign|sort|partition|routing|injection');
/** Types, algorithms, encodings and settings, which stand beside secrets. */
const VOCABULARY =
  /^(?:string|number|boolean|object|function|undefined|null|true|false|(?:bearer|basic) ?|jwt|include|hex|base64(?:url)?|utf-?8|md5|(?:rsa-)?sha-?\d+|aes-?\d+[\w-]*|[hrep]s\d{3}|\W*)$/i;
/** A name that ends so is the secret itself: `maxTokens` and `saltRounds` are numbers about one. */
const NUMERIC_TERM =
  /(?:secret|pass(?:word|wd|phrase|code)|pwd|apikey|\w key|\b(?:pass|pw|pin(?: code| number)?|token|salt))(?: \d+)?$/;
/** The value itself, or what follows a type, a lookup or the start of a call such as `String(`. */
const NUMBER = /(?:[^\n,;{}]{0,100}?(?:[=?|]|['"`],) ?)??(?:\w+\()?(\d\w{3,})/dy;
const CLOSED_STRING = /((?<!\w)'|["`])(?:\\.|(?!\1)[^\\])*\1/g;
const NAME_CHARACTER = /[\w$-]/;
const MAX_NAME = 100;

/** The first group of each is hidden. */
const SHAPES = [
  /\b(?:Bearer|Basic|Token|Bot|ApiKey) +((?=[\w.~+/-]{0,200}(?:[\d=]|[a-z][A-Z]))[\w.~+/=-]{6,})/dg,
  /['"`](?:Bearer|Basic) +([\w.~+/=-]{8,})['"`]/dg,
  /\b((?:AIza|GOCSPX-|ya29\.|shpat_|dop_v1_)[\w.-]{16,})/dg,
  /(?:hooks\.slack\.com|hooks\.zapier\.com|discord(?:app)?\.com\/api\/webhooks|office\.com\/webhook\w*)\/([\w/@-]+)/dg,
  /\/(?:web)?hooks?\/((?=[\w/-]{0,200}\d)[\w/-]{16,})/dg,
  /:(AA[\w-]{30,})/dg, // Telegram
  /:\/\/([\w-]{16,})@/dg,
  /:\/\/[\w.-]{0,100}:(?!\d+\/)([^\s'"`@{]{1,200})@/dg,
];
const LONG_WORD = /['"`](\w[\w+/=-]{19,})(?=['"`])/dg;
/** Functions that take a secret or a password by position. */
const TAKES_SECRET =
  /\b(?:sign|verify|(?:sign|verify)Async|jwt\.(?:en|de)code|cookieParser|createHmac|create(?:De)?[cC]ipheriv|createSecretKey|(?:scrypt|pbkdf2)(?:Sync)?|(?:bcrypt(?:js)?|argon2)\.\w+|(?:en|de)crypt|Hmac\w+|constructEvent|[a-z]+(?:ApiKey|Password|Secret|AccessToken)|auth|login|twilio|new (?:Sequelize|Stripe|Cryptr|OAuth2\w*|\w*Credentials?))\(/g;
/** `name=value` outside a literal of its own: in a query, a connection string or an env file. */
const PAIR = /=([^\s&;'"`{}()]+)(?![^\s&;'"`])/dy;
const BEFORE_PAIR = /(?:[?&;'"`]|['"`][^'"`]*\s|--)$/;
const NOTE = / ?[:=] *([^\s'"`;(){}]+)(?=\s|$)/dy;
const BEFORE_NOTE = /(?:\/\/|\/\*|^\s*[*#])[^'"`]*$/;

export function guessedSpans(text: string): Span[] {
  return [...shapedSpans(text), ...namedSpans(text), ...passedSpans(text), ...providedSpans(text)];
}

function* shapedSpans(text: string): Generator<Span> {
  for (const shape of SHAPES) {
    for (const match of text.matchAll(shape)) yield* groupOf(match);
  }
  for (const match of text.matchAll(LONG_WORD)) {
    if ((match[0].match(/\d[A-Za-z]|[A-Za-z]\d/g)?.length ?? 0) >= 4) yield* groupOf(match);
  }
}

function* groupOf(match: RegExpMatchArray | null): Generator<Span> {
  const span = match?.indices?.[1];
  if (span && !VOCABULARY.test(match[1] ?? '')) yield span;
}

/** Each name that may be a secret's. */
function* namesIn(text: string): Generator<{ start: number; end: number; words: string }> {
  const wordsOfSecret = memoize(wordsIfSecret);
  let end = 0;
  for (const { index } of text.matchAll(HINT)) {
    if (index < end) continue;
    let start = (end = index);
    while (NAME_CHARACTER.test(text.charAt(start - 1))) start--;
    while (NAME_CHARACTER.test(text.charAt(end))) end++;
    if (end - start > MAX_NAME || /[.,(;]/.test(text.charAt(end))) continue;
    const words = wordsOfSecret(text.slice(start, end));
    if (words) yield { start, end, words };
  }
}

function wordsIfSecret(name: string): string | undefined {
  const words = wordsOf(name);
  const rest = TERM.exec(words)?.[2];
  return rest === undefined || DESCRIBES.test(rest) || HARMLESS.test(words) ? undefined : words;
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Where the value of the name from `start` to `end` begins. */
function valueStartOf(text: string, start: number, end: number): number | undefined {
  // As in `setHeader('x-api-key', value)`.
  const isArgument = /(?:get|set|append|header|env)\w*(?:<.*>)?\(\s*['"`][\w.]*$/i.test(
    lineBefore(text, start),
  );
  const lead = matchAt(LEAD, text, end) ?? (isArgument ? matchAt(COMMA, text, end) : null);
  return lead ? end + lead[0].length : undefined;
}

/** Numbers of four digits or more under a secret's name. */
export function* numericSpans(text: string): Generator<Span> {
  if (!/\b\d\w{3}/.test(text)) return;
  for (const { start, end, words } of namesIn(text)) {
    const from = NUMERIC_TERM.test(words) && valueStartOf(text, start, end);
    if (from) yield* groupOf(matchAt(NUMBER, text, from));
  }
}

function* namedSpans(text: string): Generator<Span> {
  for (const { start, end, words } of namesIn(text)) {
    const before = lineBefore(text, start);

    const isVariable = /^\s*(?:export )?$/.test(before) && !/[a-z]/.test(text.slice(start, end));
    if (isVariable || BEFORE_PAIR.test(before)) yield* groupOf(matchAt(PAIR, text, end));
    if (BEFORE_NOTE.test(before)) yield* groupOf(matchAt(NOTE, text, end));

    const from = valueStartOf(text, start, end);
    if (from === undefined) continue;
    const isGroup = /^[[{]/.test(text.charAt(from)) && /(?:s|secret)$/.test(words);
    for (const literal of literalsFrom(text, from + Number(isGroup), Number(isGroup))) {
      if (mayHold(words, text, literal, Number(isGroup))) yield* withoutPlaceholders(text, literal);
    }
  }
}

function lineBefore(text: string, index: number): string {
  const before = text.slice(Math.max(0, index - MAX_NAME), index);
  return before.slice(before.lastIndexOf('\n') + 1);
}

/** It ends with the string that `from` lies in, if any: a closing quote opens no literal. */
function* literalsFrom(text: string, from: number, depth: number): Generator<Literal> {
  const unclosed = /(?<!\w)'|["`]/.exec(lineBefore(text, from).replace(CLOSED_STRING, ''))?.[0];
  for (const literal of literalsOfExpression(text, from, depth)) {
    const [start, end] = literal;
    const quote = text[start - 1];
    if (quote === unclosed || text[end] !== quote || /[\w.})]/.test(text.charAt(start - 2))) return;
    yield literal;
  }
}

function mayHold(words: string, text: string, literal: Literal, ownDepth: number): boolean {
  const [start, end, { depth }] = literal;
  const value = text.slice(start, end);
  if (VOCABULARY.test(value)) return false;
  // An argument is more often what the secret is looked up by.
  if (depth > ownDepth) return /\d/.test(value) && !isReference(value);
  if (words === 'key') return /\d/.test(value) || value.length >= 16 || /secret|key/i.test(value);
  if (looksRandom(value)) return true;
  // `ROLES_KEY = 'roles'` names a thing, and `password: 'incorrectPassword'` a fault.
  const spelled = wordsOf(value);
  const isEcho = spelled !== words.split(' ').at(-1) && ` ${words} `.includes(` ${spelled} `);
  return !isEcho && !(ACTS.test(spelled) && !/\d/.test(value) && !/secret$|key$/.test(words));
}

/** The code in a template stays, and so do the plain words around it. */
function* withoutPlaceholders(text: string, [start, end]: Span): Generator<Span> {
  const value = text.slice(start, end);
  if (text[start - 1] !== '`' || !value.includes('${')) {
    yield [start + (/^(?:Bearer|Basic) /.exec(value)?.[0].length ?? 0), end];
    return;
  }
  for (const { 0: run, index } of value.matchAll(/\$\{[^}]*\}?|[\w+/=-]{6,}/g)) {
    if (!run.startsWith('$') && /\d/.test(run)) yield [start + index, start + index + run.length];
  }
}

function* passedSpans(text: string): Generator<Span> {
  for (const { 0: callee, index } of text.matchAll(TAKES_SECRET)) {
    for (const literal of literalsFrom(text, index + callee.length, 1)) {
      const [start, end, { previous, depth, lowest }] = literal;
      if (lowest < 1) break;
      const value = text.slice(start, end);
      const isOption = depth > 1 && (previous === ':' || isReference(value));
      if (!isOption && !VOCABULARY.test(value)) yield* withoutPlaceholders(text, literal);
    }
  }
}

/** All of a provided object or list, however long. */
function* providedSpans(text: string): Generator<Span> {
  const leads = [...text.matchAll(/\buseValue['"]?\s{0,80}:\s{0,80}[{[]/g)];
  for (const [position, { 0: lead, index }] of leads.entries()) {
    const from = index + lead.length;
    const next = leads[position + 1]?.index ?? text.length;
    yield* literalsOfExpression(text, from, 1, next - from);
  }
}
