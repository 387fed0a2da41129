import { groupBy } from '../../model/collections';

export interface Pairing<Item> {
  readonly pairs: [before: Item, after: Item][];
  readonly removed: Item[];
  readonly added: Item[];
}

/** Undefined keeps the item out of that round. */
type Key<Item> = (item: Item, isBefore: boolean) => string | undefined;

/** Pairs the items whose first keys are equal, then those left over by the next key, and so on. */
export function pairUp<Item>(
  before: readonly Item[],
  after: readonly Item[],
  ...keys: Key<Item>[]
): Pairing<Item> {
  const pairs: [Item, Item][] = [];
  const removed = new Set(before);
  const added = new Set(after);
  for (const keyOf of keys) {
    const waiting = groupBy(removed, (item) => keyOf(item, true));
    waiting.delete(undefined);
    for (const item of added) {
      const old = waiting.get(keyOf(item, false))?.shift();
      if (old === undefined) continue;
      pairs.push([old, item]);
      removed.delete(old);
      added.delete(item);
    }
  }
  return { pairs, removed: [...removed], added: [...added] };
}

/** Pairs fields by their class, or by name alone where one class has taken another's place. */
export function pairFields<Item extends { readonly owner: string; readonly name: string }>(
  before: readonly Item[],
  after: readonly Item[],
): Pairing<Item> {
  const stays = new Set(
    before.map(({ owner }) => owner).filter((one) => after.some(({ owner }) => owner === one)),
  );
  return pairUp(
    before,
    after,
    ({ owner, name }) => `${owner}.${name}`,
    ({ owner, name }) => (stays.has(owner) ? undefined : name),
  );
}

export function without<Item>(items: readonly Item[], others: readonly Item[]): Item[] {
  return items.filter((item) => !others.includes(item));
}
