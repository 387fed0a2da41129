import type { Item, Value } from '../value';

/** Larger values count as unknown, so that whatever reads one may simply recurse over it. */
export const MAX_SIZE = 50_000;
const MAX_NESTING = 100;

/** How many parts the value has, a shared one each time. Infinite past the bounds, as in a cycle. */
export function sizeOf(value: Value): number {
  if (value.kind === 'primitive' || value.kind === 'unknown') return 1;
  let size = 0;
  const allFit = (items: Iterable<Item>, nesting: number): boolean => {
    for (const item of items) if (!fits(item.value, nesting + 1)) return false;
    return true;
  };
  const fits = (part: Value, nesting: number): boolean => {
    if (++size > MAX_SIZE || nesting > MAX_NESTING) return false;
    switch (part.kind) {
      case 'array':
        return allFit(part.items, nesting);
      case 'object':
        return allFit(part.properties.values(), nesting);
      case 'either':
        return allFit(part.options, nesting);
      case 'call':
      case 'instance':
        return fits(part.callee, nesting + 1) && allFit(part.args, nesting);
      case 'member':
        return fits(part.object, nesting + 1);
      default:
        return true;
    }
  };
  return fits(value, 0) ? size : Infinity;
}
