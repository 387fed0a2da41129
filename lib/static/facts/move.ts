import { wasKeyed, type Location } from '../../model/location';
import type { FileFacts } from './file-facts';

type Data = Readonly<Record<string, unknown>>;

/**
 * Most edits change a method's body, and only move what the facts hold. Then this gives the old
 * facts the new positions, in place, so that all that was derived from them holds and moves along.
 * It says whether it did; otherwise nothing is changed.
 */
export function moveFacts(old: FileFacts, fresh: FileFacts): boolean {
  const moves = new Map<Location, Location>();

  function matches(before: unknown, after: unknown): boolean {
    if (!isData(before) || !isData(after)) return before === after;
    if (isLocation(before) && isLocation(after)) {
      const target = moves.get(before) ?? after;
      moves.set(before, target);
      return isSamePlace(target, after) && (!wasKeyed(before) || startsAlike(before, after));
    }
    // Facts from the cache lack the keys that were undefined.
    return Object.keys({ ...before, ...after }).every((key) => matches(before[key], after[key]));
  }

  if (!matches(old, fresh)) return false;
  for (const [from, to] of moves) Object.assign(from, to);
  return true;
}

function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null;
}

function isLocation(data: Data): data is Data & Location {
  return 'endColumn' in data;
}

function startsAlike(a: Location, b: Location): boolean {
  return a.line === b.line && a.column === b.column;
}

function isSamePlace(a: Location, b: Location): boolean {
  return startsAlike(a, b) && a.endLine === b.endLine && a.endColumn === b.endColumn;
}
