import type { AccessLevel } from '../../../model/access';
import { matches } from '../parts/search';
import type { Params } from '../shell/address';
import { KINDS, rankOfKind, type Entry } from './entries';

/** A property to filter and sort by. Its key in `facetsOf` is the parameter of the address. */
export interface Facet {
  readonly label: string;
  /** The title of the choice that filters nothing out. */
  readonly any: string;
  valuesOf(entry: Entry): readonly string[];
  /** Sorts the choices. Default: by name. */
  readonly order?: readonly string[];
  titleOf?(value: string): string;
}

/** `internal`: the app calls it itself. */
export type Level = AccessLevel | 'internal';

const LEVELS: readonly Level[] = ['open', 'unknown', 'signed-in', 'restricted', 'internal'];

export function levelOf({ access }: Entry): Level {
  return access?.level ?? 'internal';
}

/** The guards and middleware that decide, or may decide, who calls it. */
function decidersOf({ access }: Entry): string[] {
  return (access?.guards ?? []).filter(({ effect }) => effect !== 'none').map(({ name }) => name);
}

function rolesOf({ access }: Entry): string[] {
  return (access?.requires ?? []).flatMap(({ decorator, values }) =>
    values.length > 0 ? values : `@${decorator}()`,
  );
}

export function facetsOf(all: readonly Entry[]): Record<string, Facet> {
  const deciders = new Set(all.flatMap(decidersOf));
  return {
    kind: {
      label: 'Kind',
      any: 'All kinds',
      valuesOf: ({ kind }) => [kind],
      order: Object.keys(KINDS),
      titleOf: (kind) => KINDS[kind as Entry['kind']]?.title ?? kind,
    },
    access: {
      label: 'Access',
      any: 'Any access',
      valuesOf: (one) => [levelOf(one)],
      order: LEVELS,
    },
    guard: {
      label: 'Guard',
      any: 'Any guard',
      // A global guard is not listed where it lets everyone in. A rate limiter is, wherever it is bound.
      valuesOf: (entry) => [
        ...decidersOf(entry),
        ...(entry.access?.guards ?? [])
          .map(({ name }) => name)
          .filter((name) => !deciders.has(name)),
      ],
    },
    role: { label: 'Role', any: 'Any role', valuesOf: rolesOf },
  };
}

const { compare } = new Intl.Collator('en', { numeric: true });

/** Those without any come last. */
function byNames(namesOf: (entry: Entry) => readonly string[]): (a: Entry, b: Entry) => number {
  return (a, b) => {
    const [left, right] = [namesOf(a).join(), namesOf(b).join()];
    return Number(!left) - Number(!right) || compare(left, right);
  };
}

export const SORTS: Readonly<Record<string, { title: string; by(a: Entry, b: Entry): number }>> = {
  '': { title: 'In match order', by: () => 0 },
  path: {
    title: 'By path',
    by: (a, b) => rankOfKind(a) - rankOfKind(b) || compare(a.name, b.name),
  },
  access: {
    title: 'By access',
    by: (a, b) => LEVELS.indexOf(levelOf(a)) - LEVELS.indexOf(levelOf(b)),
  },
  guard: { title: 'By guard', by: byNames(decidersOf) },
  role: { title: 'By role', by: byNames(rolesOf) },
  kind: {
    title: 'By kind',
    by: (a, b) => rankOfKind(a) - rankOfKind(b) || compare(a.method, b.method),
  },
  shadowed: { title: 'Shadowed first', by: (a, b) => Number(!a.fault) - Number(!b.fault) },
};

/** The rows that the address asks for, in its order. */
export function select(
  all: readonly Entry[],
  facets: Record<string, Facet>,
  params: Params,
): Entry[] {
  const asked = Object.entries(facets).filter(([name]) => params[name]);
  return all
    .filter(
      (entry) =>
        (params.shadowed !== 'yes' || entry.fault) &&
        asked.every(([name, facet]) => facet.valuesOf(entry).includes(params[name]!)) &&
        matches(
          params.q,
          entry.method,
          entry.name,
          entry.called.name,
          levelOf(entry),
          ...decidersOf(entry),
          ...rolesOf(entry),
        ),
    )
    .toSorted(SORTS[params.sort ?? '']?.by ?? (() => 0));
}
