// What rewrite.mjs puts into the engine's bundle.

/** Not a literal, which the minifier would take out of a spread. */
export const NOTHING = [].at(0);

/** The built-in one calls into V8's runtime for every item, and takes three times as long. */
export function flatMap(items, map) {
  const results = [];
  for (let index = 0; index < items.length; index++) {
    const mapped = map(items[index], index, items);
    if (!Array.isArray(mapped)) results.push(mapped);
    else for (let inner = 0; inner < mapped.length; inner++) results.push(mapped[inner]);
  }
  return results;
}
