import type { Location } from '../../model/location';
import type { FileFacts } from './file-facts';

type Data = Readonly<Record<string, unknown>>;

/**
 * Most edits change a method's body, and only move what the facts hold. Then this gives the old
 * facts the new positions, in place, so that all that was derived from them holds and moves along.
 * It says whether it did; otherwise nothing is changed.
 */
export function moveFacts(old: FileFacts, fresh: FileFacts): boolean {
  const moves = new Map<Location, Location>();

  function mayMove(before: Location, after: Location): boolean {
    const target = moves.get(before) ?? after;
    moves.set(before, target);
    return isSameSpan(target, after);
  }

  if (!areAlike(old, fresh, mayMove)) return false;
  for (const [from, to] of moves) Object.assign(from, to);
  return true;
}

/** Whether two pieces of plain data are equal but for the lines and columns of their locations. */
export function differsOnlyInPlace(before: unknown, after: unknown): boolean {
  return areAlike(before, after, (from, to) => from.file === to.file);
}

function areAlike(
  before: unknown,
  after: unknown,
  mayMove: (from: Location, to: Location) => boolean,
): boolean {
  if (!isData(before) || !isData(after)) return before === after;
  if (isLocation(before) && isLocation(after)) return mayMove(before, after);
  if (before === after) return true;
  // Facts from the cache lack the keys that were undefined.
  for (const key in after) if (!(key in before) && after[key] !== undefined) return false;
  for (const key in before) if (!areAlike(before[key], after[key], mayMove)) return false;
  return true;
}

function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null;
}

export function isLocation(data: object): data is Location {
  return 'endColumn' in data;
}

export function isSameSpan(a: Location, b: Location): boolean {
  return (
    a.line === b.line &&
    a.column === b.column &&
    a.endLine === b.endLine &&
    a.endColumn === b.endColumn
  );
}
