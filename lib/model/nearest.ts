import { distance } from 'fastest-levenshtein';

/** The option, flag or rule id that the word most likely stands for, if any is close enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  return cheapest(candidates, (one) => costOf(word.toLowerCase(), one.toLowerCase()));
}

/**
 * The other name in the app that this one is a slip for: it differs in case or separators, or by
 * a letter, or two in a long name. That is strict enough to rest a finding on.
 */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const written = lettersOf(name);
  return cheapest(candidates, (candidate) => {
    const letters = lettersOf(candidate);
    // `db1` and `db2` are two things.
    if (candidate === name || digitsOf(letters) !== digitsOf(written)) return Infinity;
    const edits = isSwap(written, letters) ? 1 : distance(written, letters);
    const length = Math.max(written.length, letters.length);
    const allowed = length < 3 ? 0 : length < 10 ? 1 : 2;
    return edits <= allowed ? edits + distance(name, candidate) / 100 : Infinity;
  });
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const match = nearest(word, candidates);
  return match === undefined ? '' : ` Did you mean "${match}"?`;
}

/** Of a rule id the name counts, since a shared category makes any two look alike. */
function costOf(written: string, candidate: string): number {
  const name = written.slice(written.lastIndexOf('/') + 1);
  const candidateName = candidate.slice(candidate.lastIndexOf('/') + 1);
  const edits = distance(name, candidateName);
  const isCutShort = name.length >= 4 && candidateName.includes(name);
  const isClose = edits <= Math.max(2, name.length * 0.4) && edits < name.length;
  return isClose || isCutShort ? edits + distance(written, candidate) / 100 : Infinity;
}

function cheapest(candidates: Iterable<string>, cost: (one: string) => number): string | undefined {
  let best: { candidate: string; cost: number } | undefined;
  for (const candidate of candidates) {
    const own = cost(candidate);
    if (own < (best?.cost ?? Infinity)) best = { candidate, cost: own };
  }
  return best?.candidate;
}

const lettersOf = (name: string): string => name.toLowerCase().replace(/[\s_.:/-]/g, '');
const digitsOf = (name: string): string => name.replace(/\D/g, '');

/** Two neighbouring letters in the other order. */
function isSwap(a: string, b: string): boolean {
  const at = a.split('').findIndex((letter, index) => letter !== b[index]);
  return at >= 0 && b === a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2);
}
