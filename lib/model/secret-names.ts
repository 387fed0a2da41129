/** How many characters may lie between a name and the literal that it marks as a secret. */
export const SECRET_REACH = 400;

/** `secret key` comes before `secret`, or `key` would count as a word after the term. */
const TERM =
  '(?:(?:api|private|access|secret|secret or|signing|encryption) ?key|' +
  'secret|password|passwd|passphrase|(?:smtp|db|mail|redis) pass|' +
  '(?:auth|api|access|refresh|bearer|bot) ?token)s?';
/** Every name of a secret has one of these. */
export const SECRET_HINT = /secret|pass|key|token/i;
const HAS_TERM = new RegExp(`${TERM}(?: |$)`);
const UP_TO_TERM = new RegExp(`^.*${TERM}(?: \\d+)?(?: |$)`);

/** `apiKeyHeader` and `passwordPattern` are about a secret, and hold none. */
export const DESCRIBES = anyWord(
  'header|name|field|column|param|path|file|dir|url|uri|route|endpoint|arn|ref|label|title|' +
    'message|error|hint|placeholder|template|subject|pattern|regex|regexp|chars|characters|charset|' +
    'alphabet|prefix|suffix|type|format|encoding|algorithm|alg|length|ttl|expiry|expires|expired|' +
    'expiration|strategy|provider|service|repository|options|queue|event|meta|metadata|version|' +
    'hash|hashed|example|sample|dummy|fake|mock|selector|public',
);
/** `dummyPassword` and `headerApiKey` hold none either. */
const STANDS_IN = anyWord('example|sample|dummy|fake|mock|hashed|public|header|label|error|inject');
/** `resetPassword: 'auth-reset'` names an action or an outcome. */
export const ACTS = anyWord(
  'reset|forgot|forget|change|changed|update|create|delete|revoke|rotate|read|get|set|show|confirm|' +
    'verify|manage|invalid|incorrect|wrong|weak|missing|required|empty|mismatch|expired|not|no|too',
);
const PLACEHOLDER =
  /change[-_]?(?:me|this|it)|replace[-_]?(?:me|this|with)|placeholder|example|redacted|dummy|^(?:your|todo|insert)[-_]|[-_]here$|(?:^|[-_])(?:nothing|none|unset|not[-_]?set)$|x{5}|\*{3}|\.{3}|^[<[{%].*[>\]}%]$|^\$[A-Z_]+$|^(.)\1*$/i;
const REFERENCES = [
  /\$\{/,
  /^[A-Za-z_$][A-Za-z_$-]*\d?(?:[.:/][A-Za-z_$*][A-Za-z_$-]*\d?){1,12}$/, // auth.secret, user:read
  /^[A-Z]+\d?(?:_[A-Z]+\d?){1,12}$/, // JWT_SECRET
  /^x-[a-z-]+$|^authorization$/i,
  /^(?:\.{1,2}|~)?\/[a-z\d_./:-]*$|\.(?:pem|key|p8|p12|json|txt|hbs|html)$/,
  /^[a-z][a-z\d+]*:\/\/|^arn:/,
];

export function anyWord(words: string): RegExp {
  return new RegExp(`(?:^| )(?:${words})s?(?: |$)`);
}

/** `jwtAPIKey2` and `JWT_API_KEY_2` both give `jwt api key 2`. */
export function wordsOf(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=[A-Z][a-z]|\d)/g, ' ')
    .replace(/[^A-Za-z\d]+/g, ' ')
    .trim()
    .toLowerCase();
}

export function namesSecret(name: string): boolean {
  return name.length <= 100 && SECRET_HINT.test(name) && HAS_TERM.test(wordsOf(name));
}

/** Text that stands where a secret should be put. */
export function isPlaceholder(value: string): boolean {
  return PLACEHOLDER.test(value.slice(0, 200));
}

/** The name of a variable, a header or a file, and not a value. */
export function isReference(value: string): boolean {
  return REFERENCES.some((pattern) => pattern.test(value));
}

/** Letters and digits mixed as no word or version number mixes them. */
export function looksRandom(value: string): boolean {
  return (value.match(/\d[A-Za-z]|[A-Za-z]\d/g)?.length ?? 0) >= 2;
}

/** Whether a literal under this name could be a secret, however short or weak. Enough to hide it. */
export function mayBeSecret(name: string, value: string): boolean {
  if (!namesSecret(name) || isReference(value)) return false;
  const words = wordsOf(name);
  const spelled = wordsOf(value);
  // `WEBHOOK_SECRET_KEY = 'webhookSecret'` is the key that a secret is kept under.
  const echoes = [words, words.replace(/(?<= secret) key$/, '')];
  if (echoes.some((echo) => echo.replaceAll(' ', '') === spelled.replaceAll(' ', ''))) return false;
  if (looksRandom(value) && !/\s/.test(value)) return true;
  if (afterTerm(words) !== '' || STANDS_IN.test(words)) return false;
  if (ACTS.test(words) && !words.endsWith('secret')) return false;
  return /\d/.test(value) || !(ACTS.test(spelled) || DESCRIBES.test(spelled));
}

/** Whether a literal under this name is a secret, surely enough to report it. */
export function isNamedSecret(name: string, value: string): boolean {
  if (value.length < 8 || /\s/.test(value) || !mayBeSecret(name, value)) return false;
  const words = wordsOf(name);
  return !isPlaceholder(value) && !STANDS_IN.test(words) && !DESCRIBES.test(afterTerm(words));
}

function afterTerm(words: string): string {
  return words.replace(UP_TO_TERM, '');
}
