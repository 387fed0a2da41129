import { groupBy } from '../../../model/collections';

/**
 * A different title for each item: its name, and for namesakes the first of the `traits` that tells
 * them all apart, or else a number.
 */
export function distinctTitles<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  traits: readonly ((item: Item) => string | undefined)[],
): Map<Item, string> {
  const titles = new Map<Item, string>();
  for (const [name, namesakes] of groupBy(items, nameOf)) {
    const traitOf = traits.find((trait) => new Set(namesakes.map(trait)).size === namesakes.length);
    namesakes.forEach((item, index) => {
      const trait = namesakes.length > 1 && (traitOf ? traitOf(item) : index + 1);
      titles.set(item, trait ? `${name} (${trait})` : name);
    });
  }
  return titles;
}

/** Traits from a path: its last folder, its last two or three, and then all of it. */
export function placeTraits<Item>(pathOf: (item: Item) => string): ((item: Item) => string)[] {
  const folders =
    (depth: number) =>
    (item: Item): string =>
      pathOf(item)
        .split('/')
        .slice(-1 - depth, -1)
        .join('/');
  return [folders(1), folders(2), folders(3), pathOf];
}
