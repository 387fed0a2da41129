import type { AppModel } from '../app-model';
import { memoize } from '../collections';
import type { MiddlewareBinding, RouteNode, RoutePattern } from '../handlers';
import { takesMethod } from './audience';
import type { Certainty } from './certainty';
import type { Dialect } from './dialect';
import { createExclusions } from './exclusions';
import { createMounts } from './mounts';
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
import { prefixOf } from './prefix';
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
  model: AppModel,
  dialect: Dialect,
  read: ReadRoute,
  { handlerOf }: Certainty,
): MiddlewareMatcher {
  const { settings } = model;
  const prefix = prefixOf(settings);
  const mounts = createMounts(model, dialect);
  const exclusions = createExclusions(settings, dialect, mounts);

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
    const paths = mounts.pathsOf(target);
    const followsRoutes = prefix !== '' && settings.prefixExclusions.length > 0;
    if (followsRoutes) {
      paths.push(
        ...paths.map((path) =>
          path.startsWith(prefix) ? path.slice(prefix.length) : prefix + path,
        ),
      );
    }
    return paths.flatMap((path) => {
      const mount = mounts.read(path, true);
      if (!isPattern(mount)) return [ANY_PATH];
      const below =
        mounts.takesSubpaths(target) || followsRoutes || withoutEndSlash(target.path) === '';
      return outlinesOf(mount).map(({ segments, open }) => ({ segments, open: open || below }));
    });
  });

  const takes = (target: RoutePattern, url: string): boolean =>
    (CATCH_ALL.test(target.path) && !target.versions) ||
    mounts.patternsOf(target).some((mount) => mount.test(url));

  return {
    readTarget: ({ path }) => mounts.read(withLeadingSlash(path, dialect.major), true),
    runsFor(binding, route) {
      const requests = requestsOf(route);
      const { method, versions = [undefined] } = route;
      const isExcluded = (url: string): boolean =>
        versions.some((version) => exclusions.take(binding, { method, url, version }));
      if (binding.excluded.length > 0 && requests.some(isExcluded)) return false;
      const controller = handlerOf(route)?.class;
      if (controller !== undefined && binding.controllers.includes(controller)) return true;
      const targets = binding.paths.filter((one) => mounts.takesMethod(one, method));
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
