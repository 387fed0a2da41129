import { distance } from 'fastest-levenshtein';

/** The candidate that the word is most likely a slip for, if any is close enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const written = word.toLowerCase();
  let best: { candidate: string; cost: number } | undefined;
  for (const candidate of candidates) {
    const cost = costOf(written, candidate.toLowerCase());
    if (cost < (best?.cost ?? Infinity)) best = { candidate, cost };
  }
  return best?.candidate;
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
