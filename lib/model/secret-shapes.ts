/** A secret that gives itself away by its form, wherever it is written. */
export interface ShapedSecret {
  readonly kind: 'token' | 'hex' | 'url' | 'private-key';
  /** For a message: `a GitHub token`. */
  readonly label: string;
  readonly start: number;
  readonly text: string;
}

type Shape = readonly [kind: ShapedSecret['kind'], label: string, pattern: RegExp, hint?: RegExp];

/**
 * Starting only where a word starts keeps the search linear, but slow. So `start` is also a hint:
 * a text without it is not searched.
 */
function word(start: RegExp, rest: RegExp): [pattern: RegExp, hint: RegExp] {
  const whole = `(?:${start.source})${rest.source}`;
  return [new RegExp(String.raw`(?:(?<![\w-])|(?<=\\[nrt]))(${whole})(?![\w-])`, 'dg'), start];
}

/** The first group of each pattern is the secret. */
const SHAPES: readonly Shape[] = [
  ['token', 'an API key', ...word(/[spr]k[_-]/, /(?=[\w-]*?[A-Za-z\d]{16})[\w-]+/)],
  ['token', 'a webhook signing secret', ...word(/whsec_/, /[A-Za-z\d]{24,}/)],
  ['token', 'a GitHub token', ...word(/gh[pousr]_/, /[A-Za-z\d]{20,}/)],
  ['token', 'a GitHub token', ...word(/github_pat_/, /\w{22,}/)],
  ['token', 'a GitLab token', ...word(/glpat-/, /[\w-]{20,}/)],
  ['token', 'an npm token', ...word(/npm_/, /[A-Za-z\d]{36}/)],
  ['token', 'a Slack token', ...word(/xox[abeoprs]-/, /[\w-]{11,}/)],
  ['token', 'a SendGrid key', ...word(/SG\./, /[\w-]{16,}\.[\w-]{16,}/)],
  ['token', 'a JSON Web Token', ...word(/eyJ/, /[\w-]{8,}\.eyJ[\w-]{4,}\.[\w-]{8,}/)],
  ['token', 'an AWS access key id', ...word(/A[KS]IA/, /[A-Z\d]{16}/)],
  ['hex', 'a 256-bit key', ...word(/[a-fA-F\d]{16}/, /[a-fA-F\d]{48}/)],
  ['url', 'a URL with a password', /:\/\/[^\s:/'"`]*:([^\s/'"`]+)@/dg],
  ['url', 'a URL with a password', /[?&;](?:password|pwd)=([^\s&;'"`]+)/dgi],
  [
    'private-key',
    'a private key',
    /-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----([\w\s+/=\\'"`,:-]*?)(?=-----|[^\w\s+/=\\'"`,:-]|$)/dg,
  ],
];

/** Searches source text as it is written, in linear time. */
export function findShapedSecrets(text: string): ShapedSecret[] {
  const found: ShapedSecret[] = [];
  for (const [kind, label, pattern, hint] of SHAPES) {
    if (hint && !hint.test(text)) continue;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const [start = 0, end = 0] = match.indices?.[1] ?? [];
      const secret = text.slice(start, end);
      if (kind === 'url' && secret.includes('${')) continue;
      if (kind === 'private-key' && !/[A-Za-z\d+/]{32}/.test(secret)) continue;
      found.push({ kind, label, start, text: secret });
    }
  }
  return found;
}
