import type { Item, Value } from '../value';

/** Larger values count as unknown, so that whatever reads one may simply recurse over it. */
export const MAX_SIZE = 50_000;
const MAX_NESTING = 100;

/** How many parts the value has, a shared one each time. Infinite past the bounds, as in a cycle. */
export function sizeOf(value: Value): number {
  return grown(0, value, 0);
}

/** The size so far, with this part counted too. */
function grown(size: number, part: Value, nesting: number): number {
  if (size >= MAX_SIZE || nesting > MAX_NESTING) return Infinity;
  switch (part.kind) {
    case 'array':
      return grownByAll(size + 1, part.items, nesting + 1);
    case 'object':
      return grownByAll(size + 1, [...part.properties.values()], nesting + 1);
    case 'either':
      return grownByAll(size + 1, part.options, nesting + 1);
    case 'call':
    case 'instance':
      return grownByAll(grown(size + 1, part.callee, nesting + 1), part.args, nesting + 1);
    case 'member':
      return grown(size + 1, part.object, nesting + 1);
    default:
      return size + 1;
  }
}

function grownByAll(size: number, items: readonly Item[], nesting: number): number {
  for (let index = 0; index < items.length && size < Infinity; index++) {
    size = grown(size, items[index]!.value, nesting);
  }
  return size;
}
