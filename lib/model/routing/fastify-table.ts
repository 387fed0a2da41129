import type { AppModel } from '../app-model';
import { append, once } from '../collections';
import { NEUTRAL_VERSION, type RouteNode } from '../handlers';
import { requiredVersions, shareOne, takesHost, takesMethod } from './audience';
import type { Certainty } from './certainty';
import type { Dialect } from './dialect';
import { leavesOf, urlForRouter } from './fastify';
import { versionsAreInPath } from './prefix';
import {
  earliest,
  entriesOf,
  indexEntries,
  type Entry,
  type ReadRoute,
  type RouteTable,
} from './table';

const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Fastify picks the most specific path, so nothing is shadowed, and throws on a path it has. */
export function createFastifyTable(
  model: AppModel,
  { major }: Dialect,
  read: ReadRoute,
  certainty: Certainty,
): RouteTable {
  const entries = once(() => entriesOf(model.routes, read));
  const index = once(() => indexEntries(entries().values()));
  const byIdentity = once(() => {
    const groups = new Map<string, Entry[]>();
    for (const entry of entries().values()) {
      for (const leaf of leavesOf(entry.pattern)) append(groups, leaf.identity, entry);
    }
    return groups;
  });
  const inPath = versionsAreInPath(model.settings);

  /** Before Nest 12, `@All()` loses its version on the way to the router. */
  const keepsVersion = ({ method }: RouteNode): boolean =>
    !inPath && (method !== 'ALL' || major > 11);
  const versionsOf = (route: RouteNode): readonly string[] | undefined =>
    keepsVersion(route) ? requiredVersions(route) : undefined;
  /** The router compares versions as they are written: `'1'` is not `['1']`. */
  const constraintOf = (route: RouteNode): string | undefined =>
    keepsVersion(route) && route.listsOneVersion
      ? `[${route.versions}]`
      : versionsOf(route)?.join();
  const ignoresCase = model.settings.leniency?.case === 'ignored';
  const addsHeadRoutes = major > 10 && !model.settings.mayLackHeadRoutes;

  /** Every GET brings a HEAD route, which Fastify 4 replaces and Fastify 5 does not. */
  const methodsClash = ({ method: earlier }: RouteNode, { method: later }: RouteNode): boolean =>
    later === 'ALL' ||
    earlier === 'ALL' ||
    earlier === later ||
    (addsHeadRoutes && takesMethod(earlier, later));

  const findEarlier = (
    route: RouteNode,
    passes: (earlier: Entry, later: Entry) => boolean,
  ): RouteNode | undefined => {
    const entry = entries().get(route);
    if (!entry) return undefined;
    return earliest(
      leavesOf(entry.pattern).map((leaf) => byIdentity().get(leaf.identity) ?? []),
      entry.position,
      (other) => passes(other, entry) && certainty.areComparable(other.route, route),
    );
  };

  const rankOf = (route: RouteNode): string => {
    const entry = entries().get(route);
    return (entry && leavesOf(entry.pattern)[0]?.rank) ?? '';
  };

  return {
    inMatchOrder: once(() => model.routes.toSorted((a, b) => compareText(rankOf(a), rankOf(b)))),
    shadowOf: () => undefined,
    duplicateOf: (route) =>
      findEarlier(
        route,
        (earlier, later) =>
          earlier.pattern.key === later.pattern.key &&
          earlier.route.method === route.method &&
          shareOne(versionsOf(earlier.route), versionsOf(route)) &&
          shareOne(earlier.route.hosts, route.hosts),
      ),
    // The router knows nothing of hosts.
    clashOf: (route) =>
      findEarlier(
        route,
        ({ route: earlier }) =>
          methodsClash(earlier, route) && constraintOf(earlier) === constraintOf(route),
      ),
    match({ method, url: sent, host, version = NEUTRAL_VERSION }) {
      const url = urlForRouter(sent, model.settings);
      // The router gives an empty segment to a parameter. Since Nest 11 the handler is then not called.
      const filled = url.replace(/\/(?=\/|$)/g, '/\0');
      const [best] = [url, filled]
        .flatMap((one) => index().candidatesFor(one))
        .flat()
        .filter(({ route }) => takesMethod(route.method, method))
        .filter(({ route }) => versionsOf(route)?.includes(version) ?? true)
        .flatMap((entry) =>
          leavesOf(entry.pattern)
            .filter(({ test }) => test(url, ignoresCase) || test(filled, ignoresCase))
            .map(({ rank, test }) => ({
              ...entry,
              rank,
              isCalled: major <= 10 || test(url, ignoresCase),
            })),
        )
        .toSorted(
          (a, b) =>
            compareText(a.rank, b.rank) ||
            Number(!versionsOf(a.route)) - Number(!versionsOf(b.route)) ||
            Number(a.route.method !== method) - Number(b.route.method !== method) ||
            b.position - a.position,
        );
      return best?.isCalled && takesHost(best.route, host) ? best.route : undefined;
    },
  };
}
