// For aspects: finding what the descriptions say.
import { memoize } from '../model/collections';
import { LIBRARIES } from '.';
import type { Package } from './library';

export const PACKAGES: ReadonlyMap<string, Package> = new Map(
  LIBRARIES.flatMap(({ packages }) => Object.entries(packages)),
);

/** Empty for a package that is not described. */
export const describedPackage = memoize((packageName: string | undefined = ''): Package => ({
  ...PACKAGES.get(packageName.replace(/\/.*/, '/*')),
  ...PACKAGES.get(packageName),
}));

/** What all packages say on one point, for a name whose package cannot be told. */
export function allFacts<Fact>(
  factsOf: (described: Package) => readonly Fact[] | Fact | undefined,
): Fact[] {
  return [...PACKAGES.values()].flatMap((described) => factsOf(described) ?? []);
}

/** Names come from users' code, so `constructor` must find nothing. */
export function entryOf<Entry>(
  table: Readonly<Record<string, Entry>> | undefined,
  key: string,
): Entry | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}
