import { append, once } from '../../model/collections';
import type { Mutation } from '../facts/file-facts';
import type { Names } from './names';

/**
 * The changes that any file makes to a top-level variable, or to a `.staticProperty`, of a file.
 * `@Class` gives those that set a route of the class by hand.
 */
export type MutationsOf = (file: string, name: string) => readonly Mutation[];

export function indexMutations(names: Names, scanned: readonly string[]): MutationsOf {
  const index = new Map<string, Mutation[]>();
  const read = new Set<string>();

  function add(file: string): void {
    if (read.has(file)) return;
    read.add(file);
    for (const mutation of names.factsOf(file)?.mutations ?? []) {
      const [first, key] = mutation.path;
      const root = names.lookup(file, first!).target;
      const isQualified = root.kind === 'namespace' && key !== undefined;
      const target = isQualified ? names.member(root, key).target : root;
      if (target.kind !== 'declared') {
        // A class inside a function.
        if (mutation.kind === 'routed')
          append(index, `${file}\0@${first}`, { ...mutation, path: [] });
        continue;
      }
      const [declaration] = target.declarations;
      const rest = mutation.path.slice(isQualified ? 2 : 1);
      const name =
        mutation.kind === 'routed'
          ? `@${declaration!.name}`
          : declaration!.kind === 'class'
            ? `.${rest.shift()}`
            : declaration!.name;
      append(index, `${target.file}\0${name}`, { ...mutation, path: rest });
    }
  }
  const addScanned = once(() => scanned.map(add));

  return (file, name) => {
    addScanned();
    add(file);
    return index.get(`${file}\0${name}`) ?? [];
  };
}
