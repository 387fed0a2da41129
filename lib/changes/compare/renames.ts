import type { ClassOutline } from '../../model/outline';
import type { ClassId } from '../../model/token';
import { pairUp } from './pairs';

/** What the base's classes are called today. */
export interface Renames {
  id(id: ClassId): ClassId;
  /** Replaces the class names in a text. */
  names(text: string): string;
}

/** The share of their traits that two classes must have in common to be the same one. */
const LEAST_LIKENESS = 0.5;

/** A class is the same by its id, then by its name, and last by its role, members and neighbours. */
export function findRenames(
  before: readonly ClassOutline[],
  after: readonly ClassOutline[],
): Renames {
  const { pairs, ...left } = pairUp(
    before,
    after,
    ({ id }) => id,
    ({ name, role, members }) => [name, role, members.toSorted()].join(),
    ({ name, role }) => `${name} ${role}`,
  );
  const ids = new Map(pairs.map(([old, now]) => [old.id, now.id]));
  const names = new Map<string, string>();
  const id = (old: ClassId): ClassId => ids.get(old) ?? old;
  const removed = new Set(left.removed);
  const added = new Set(left.added);

  // Each pair may make its neighbours alike, as when a whole feature is renamed.
  for (let size = Infinity; removed.size < size;) {
    size = removed.size;
    const candidates = [...removed].flatMap((old) =>
      [...added]
        .filter(({ role }) => role === old.role)
        .map((now) => ({ old, now, likeness: likenessOf(old, now, id) }))
        .filter(({ likeness }) => likeness >= LEAST_LIKENESS),
    );
    for (const { old, now } of candidates.sort((a, b) => b.likeness - a.likeness)) {
      if (!removed.has(old) || !added.delete(now)) continue;
      removed.delete(old);
      ids.set(old.id, now.id);
      names.set(old.name, now.name);
    }
  }
  return { id, names: (text) => text.replace(/[\w$]+/g, (word) => names.get(word) ?? word) };
}

function likenessOf(old: ClassOutline, now: ClassOutline, id: Renames['id']): number {
  const fileOf = (one: ClassOutline): string => one.id.split('#')[0]!;
  const members = shareOf(old.members, now.members);
  const neighbours = shareOf(old.neighbours.map(id), now.neighbours);
  const staysInFile = fileOf(old) === fileOf(now) ? LEAST_LIKENESS : 0;
  return Math.max(members, old.role === 'module' ? neighbours : 0) + neighbours / 4 + staysInFile;
}

function shareOf(a: readonly string[], b: readonly string[]): number {
  const all = new Set([...a, ...b]).size;
  return all && (new Set(a).size + new Set(b).size - all) / all;
}
