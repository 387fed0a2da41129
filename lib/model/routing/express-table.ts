import type { AppModel } from '../app-model';
import { groupBy, once } from '../collections';
import type { RouteNode } from '../handlers';
import {
  includesAll,
  requiredVersions,
  shareOne,
  takesHost,
  takesMethod,
  takesVersion,
} from './audience';
import type { Certainty } from './certainty';
import type { Dialect } from './dialect';
import { samplesOf } from './pattern';
import { versionsAreInPath } from './prefix';
import { sortBySpecificity } from './specificity';
import { earliest, entriesOf, indexEntries, type ReadRoute, type RouteTable } from './table';

/** Express tries routes in order, and the first that takes a request answers it. */
export function createExpressTable(
  model: AppModel,
  dialect: Dialect,
  read: ReadRoute,
  certainty: Certainty,
): RouteTable {
  const routes = dialect.bySpecificity ? sortBySpecificity(model.routes) : model.routes;
  const entries = once(() => entriesOf(routes, read));
  const byKey = once(() => groupBy(entries().values(), (entry) => entry.pattern.key));
  const index = once(() => indexEntries(entries().values()));
  const inPath = versionsAreInPath(model.settings);
  const versionsOf = (route: RouteNode): readonly string[] | undefined =>
    inPath ? undefined : requiredVersions(route);

  /** A handler that is given `next` may pass the request on. */
  const preempts = (earlier: RouteNode, later: RouteNode): boolean =>
    certainty.areComparable(earlier, later) &&
    !certainty.handlerOf(earlier)?.parameters.some(({ source }) => source === 'next');

  const isSame = (earlier: RouteNode, later: RouteNode): boolean =>
    earlier.method === later.method &&
    shareOne(versionsOf(earlier), versionsOf(later)) &&
    shareOne(earlier.hosts, later.hosts);

  const covers = (earlier: RouteNode, later: RouteNode): boolean =>
    takesMethod(earlier.method, later.method) &&
    includesAll(versionsOf(earlier), versionsOf(later)) &&
    includesAll(earlier.hosts, later.hosts) &&
    certainty.isOrderKnown(earlier, later);

  return {
    inMatchOrder: () => routes,
    clashOf: () => undefined,
    duplicateOf(route) {
      const entry = entries().get(route);
      if (!entry) return undefined;
      return earliest(
        [byKey().get(entry.pattern.key) ?? []],
        entry.position,
        (other) => isSame(other.route, route) && preempts(other.route, route),
      );
    },
    shadowOf(route) {
      const entry = entries().get(route);
      if (!entry) return undefined;
      const { key } = entry.pattern;
      const samples = samplesOf(entry.pattern);
      const candidates = samples[0] === undefined ? [] : index().candidatesFor(samples[0]);
      return earliest([byKey().get(key) ?? [], ...candidates], entry.position, (other) => {
        const takesPath =
          other.pattern.key === key
            ? !isSame(other.route, route)
            : samples.every((url) => other.pattern.test(url));
        return takesPath && covers(other.route, route) && preempts(other.route, route);
      });
    },
    match: ({ method, url, host, version }) =>
      earliest(
        index().candidatesFor(url),
        Infinity,
        ({ route, pattern }) =>
          takesMethod(route.method, method) &&
          pattern.test(url) &&
          takesHost(route, host) &&
          (inPath || takesVersion(route, version)),
      ),
  };
}
