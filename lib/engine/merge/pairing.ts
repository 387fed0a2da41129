import { groupBy } from '../../model/collections';

/** Gives the container's item and the source's item a key each. Undefined takes no part. */
export type Keys<Item> = readonly [
  seen: (item: Item) => string | undefined,
  written: (item: Item) => string | undefined,
];

export function sameKey<Item>(keyOf: (item: Item) => string | undefined): Keys<Item> {
  return [keyOf, keyOf];
}

/**
 * Pairs what the container saw with what is written, by each key in turn. Items that share a key
 * pair in order, and only when both sides have as many: a guess would point at the wrong line.
 */
export function pairUp<Item>(
  seen: readonly Item[],
  written: readonly Item[] | undefined,
  ...keys: Keys<Item>[]
): Map<Item, Item> {
  const pairs = new Map<Item, Item>();
  const free = new Set(written);
  for (const [seenKey, writtenKey] of keys) {
    if (free.size === 0) break;
    const candidates = groupBy(free, writtenKey);
    const unpaired = seen.filter((item) => !pairs.has(item));
    for (const [key, items] of groupBy(unpaired, seenKey)) {
      const matches = candidates.get(key);
      if (key === undefined || matches?.length !== items.length) continue;
      matches.forEach((match, index) => {
        pairs.set(items[index]!, match);
        free.delete(match);
      });
    }
  }
  return pairs;
}
