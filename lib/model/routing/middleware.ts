import type { AppModel } from '../app-model';
import { memoize } from '../collections';
import {
  NEUTRAL_VERSION,
  type MiddlewareBinding,
  type RouteNode,
  type RoutePattern,
} from '../handlers';
import { takesMethod } from './audience';
import type { Certainty } from './certainty';
import type { Dialect } from './dialect';
import { readExpress4Path, readNest10Path } from './express4';
import { readExpress5Path } from './express5';
import { withLeadingSlash, withoutEndSlash } from './paths';
import {
  ANY_PATH,
  isPattern,
  outlinesOf,
  outlinesOverlap,
  samplesOf,
  type Outline,
  type Reading,
} from './pattern';
import { compileExclusions, prefixOf, versionPathOf } from './prefix';
import type { ReadRoute } from './table';

export interface MiddlewareMatcher {
  readTarget(target: RoutePattern): Reading;
  /** The binding runs for every request the route takes. */
  runsFor(binding: MiddlewareBinding, route: RouteNode): boolean;
  /** Some request may match both. */
  mayMeet(target: RoutePattern, route: RouteNode): boolean;
}

const CATCH_ALL = /^\/?(?:\*\w*|\(\.\*\)|\{\/?\*\w+\})\/?$/;

export function createMiddlewareMatcher(
  { settings }: AppModel,
  { adapter, major }: Dialect,
  read: ReadRoute,
  { handlerOf }: Certainty,
): MiddlewareMatcher {
  const prefix = prefixOf(settings);
  const escapesPrefix = compileExclusions(settings.prefixExclusions, major);

  /** Since Nest 11 a target without a version also stands for the default one. */
  const versionPathsOf = ({ versions }: RoutePattern): string[] => {
    const defaults = (major > 10 && settings.versioning?.defaultVersions) || [];
    const paths = (versions ?? [NEUTRAL_VERSION, ...defaults]).map((version) =>
      versionPathOf(settings, version),
    );
    return [...new Set(paths)];
  };
  const finalPathsOf = (target: RoutePattern): string[] => {
    const path = withLeadingSlash(target.path, major);
    const start = escapesPrefix(path, target.method) ? '' : prefix;
    return versionPathsOf(target).map((version) => start + version + path);
  };

  /** Only Express runs middleware for the paths below a plain string. */
  const takesSubpaths = (target: RoutePattern): boolean =>
    adapter === 'express' && target.method === 'ALL' && !target.exact;
  const readMount = (path: string, end: boolean): Reading => {
    if (major > 10) return readExpress5Path(path || '/', major, end);
    if (adapter === 'express') return readExpress4Path(path || '/', end);
    return readNest10Path(path.replace(/\/\*$/, '/(.*)'));
  };
  const mountsOf = memoize((target: RoutePattern) =>
    finalPathsOf(target)
      .map((path) => readMount(path, !takesSubpaths(target)))
      .filter(isPattern),
  );
  const exclusionsOf = memoize((binding: MiddlewareBinding) =>
    compileExclusions(
      binding.excluded.flatMap((one) => finalPathsOf(one).map((path) => ({ ...one, path }))),
      major,
    ),
  );
  const requestsOf = memoize((route: RouteNode) => {
    const pattern = read(route);
    return isPattern(pattern) ? samplesOf(pattern) : [];
  });
  const routeOutlines = memoize((route: RouteNode) => {
    const pattern = read(route);
    return isPattern(pattern) ? outlinesOf(pattern) : [ANY_PATH];
  });
  /** Generous: where some routes escape the prefix, a target may follow them out of it. */
  const targetOutlines = memoize((target: RoutePattern): Outline[] => {
    const paths = finalPathsOf(target);
    const followsRoutes = prefix !== '' && settings.prefixExclusions.length > 0;
    if (followsRoutes) {
      paths.push(
        ...paths.map((path) =>
          path.startsWith(prefix) ? path.slice(prefix.length) : prefix + path,
        ),
      );
    }
    return paths.flatMap((path) => {
      const mount = readMount(path, true);
      if (!isPattern(mount)) return [ANY_PATH];
      const below = takesSubpaths(target) || followsRoutes || withoutEndSlash(target.path) === '';
      return outlinesOf(mount).map(({ segments, open }) => ({ segments, open: open || below }));
    });
  });

  const takes = (target: RoutePattern, url: string): boolean =>
    (CATCH_ALL.test(target.path) && !target.versions) ||
    mountsOf(target).some((mount) => mount.test(url));

  return {
    readTarget: ({ path }) => readMount(withLeadingSlash(path, major), true),
    runsFor(binding, route) {
      const requests = requestsOf(route);
      if (requests.some((url) => exclusionsOf(binding)(url, route.method))) return false;
      const controller = handlerOf(route)?.class;
      if (controller !== undefined && binding.controllers.includes(controller)) return true;
      const targets = binding.paths.filter(({ method }) =>
        // Nest 10 does not run GET middleware for HEAD.
        major > 10 ? takesMethod(method, route.method) : ['ALL', route.method].includes(method),
      );
      return requests.length > 0 && requests.every((url) => targets.some((one) => takes(one, url)));
    },
    mayMeet: (target, route) =>
      (takesMethod(target.method, route.method) || takesMethod(route.method, target.method)) &&
      (CATCH_ALL.test(target.path) ||
        targetOutlines(target).some((mount) =>
          routeOutlines(route).some((outline) => outlinesOverlap(mount, outline)),
        )),
  };
}
