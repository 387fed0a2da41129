import { keep, reuses, type Kept } from './kept';

export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

export function append<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** Keeps the first item of each key. */
export function uniqueBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[] {
  const firsts = new Map<unknown, Item>();
  for (const item of items) {
    const key = keyOf(item);
    if (!firsts.has(key)) firsts.set(key, item);
  }
  return [...firsts.values()];
}

export function haveSameItems<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

// These compute again once an input that they read has changed: see kept.ts.

export function once<Result>(compute: () => Result): () => Result {
  let kept: Kept<Result> | undefined;
  return () => (reuses(kept) ? kept : (kept = keep(compute, undefined))).value;
}

export function memoize<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  return memoizeIn(new Map(), compute);
}

/** A result lives only as long as its key. */
export function memoizeWeakly<Key extends object, Result>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  return memoizeIn(new WeakMap(), compute);
}

/** The same for two keys. */
export function memoizePair<First extends object, Second extends object, Result>(
  compute: (first: First, second: Second) => Result,
): (first: First, second: Second) => Result {
  const byFirst = memoizeWeakly((first: First) =>
    memoizeWeakly((second: Second) => compute(first, second)),
  );
  return (first, second) => byFirst(first)(second);
}

/** The same where a computation may come back to its own key, and then gets `inCycle`'s result. */
export function memoizeRecursive<Key extends object, Result>(
  compute: (key: Key) => Result,
  inCycle: (key: Key) => Result,
): (key: Key) => Result {
  const results = new WeakMap<Key, Kept<Result> | null>();
  return (key) => {
    let kept = results.get(key);
    if (kept === null) return inCycle(key);
    if (reuses(kept)) return kept.value;
    results.set(key, null);
    results.set(key, (kept = keep(compute, key)));
    return kept.value;
  };
}

function memoizeIn<Key, Result>(
  results: { get(key: Key): Kept<Result> | undefined; set(key: Key, kept: Kept<Result>): void },
  compute: (key: Key) => Result,
): (key: Key) => Result {
  return (key) => {
    let kept = results.get(key);
    if (!reuses(kept)) results.set(key, (kept = keep(compute, key)));
    return kept.value;
  };
}
