import { append, memoize, once } from '../../model/collections';
import { restOnAnswer } from '../../model/kept';
import type { Mutation } from '../facts/file-facts';
import type { Names } from './names';

/**
 * The changes that any file makes to a top-level variable, or to a `.staticProperty`, of a file.
 * `@Class` gives those that set a route of the class by hand.
 */
export type MutationsOf = (file: string, name: string) => readonly Mutation[];

export function indexMutations(names: Names, scanned: readonly string[]): MutationsOf {
  const madeIn = memoize((file: string) => mutationsIn(names, file));
  const indexOf = (files: readonly string[]): Map<string, Mutation[]> => {
    const index = new Map<string, Mutation[]>();
    for (const [key, mutation] of files.flatMap(madeIn)) append(index, key, mutation);
    return index;
  };
  const byScanned = once(() => indexOf(scanned));
  const isScanned = new Set(scanned);
  const byItself = memoize((file: string) => indexOf(isScanned.has(file) ? [] : [file]));

  return (file, name) => {
    const key = `${file}\0${name}`;
    return restOnAnswer(
      () => [...(byScanned().get(key) ?? []), ...(byItself(file).get(key) ?? [])],
      (then, now) => then.length === now.length && then.every((one, at) => isSame(one, now[at]!)),
    );
  };
}

function isSame(a: Mutation, b: Mutation): boolean {
  return a.kind === b.kind && a.pushed === b.pushed && a.path.join() === b.path.join();
}

/** Each with the file and the name of what it changes. */
function mutationsIn(names: Names, file: string): [string, Mutation][] {
  return (names.factsOf(file)?.mutations ?? []).flatMap((mutation): [string, Mutation][] => {
    const [first, key] = mutation.path;
    const root = names.lookup(file, first!).target;
    const isQualified = root.kind === 'namespace' && key !== undefined;
    const target = isQualified ? names.member(root, key).target : root;
    // A class inside a function.
    if (target.kind !== 'declared')
      return mutation.kind === 'routed' ? [[`${file}\0@${first}`, { ...mutation, path: [] }]] : [];
    const [declaration] = target.declarations;
    const rest = mutation.path.slice(isQualified ? 2 : 1);
    const name =
      mutation.kind === 'routed'
        ? `@${declaration!.name}`
        : declaration!.kind === 'class'
          ? `.${rest.shift()}`
          : declaration!.name;
    return [[`${target.file}\0${name}`, { ...mutation, path: rest }]];
  });
}
