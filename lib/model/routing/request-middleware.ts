// The middleware that one request meets. Nest mounts it on paths, so the URL decides and not the route.
import type { AdapterMiddleware, AppModel } from '../app-model';
import { memoize, uniqueBy } from '../collections';
import type { MiddlewareBinding } from '../handlers';
import type { RequestShape } from '../queries';
import { dialectsOf, type Dialect } from './dialect';
import { createExclusions } from './exclusions';
import { readExpress4Path, readNest10Path } from './express4';
import { readExpress5Path } from './express5';
import { urlForRouter } from './fastify';
import { createMounts } from './mounts';
import { withoutEndSlash } from './paths';
import { isPattern, samplesOf, type Pattern } from './pattern';
import { keyOf, targetsIn } from './targets';

type Mounted = AdapterMiddleware | MiddlewareBinding;

export interface RequestMiddleware {
  /** How often it runs, for each router that the app may have. `url` is the path alone. */
  timesOf(mounted: Mounted, request: RequestShape): number[];
  /** URLs at which it begins or ceases to run. */
  samplesOf(mounted: Mounted): string[];
}

export function createRequestMiddleware(model: AppModel): RequestMiddleware {
  const all = dialectsOf(model).map((dialect) => inDialect(model, dialect));
  return {
    timesOf: (mounted, request) => all.map(({ timesOf }) => timesOf(mounted, request)),
    samplesOf: memoize((mounted: Mounted) => [
      ...new Set(all.flatMap(({ patternsOf }) => patternsOf(mounted)).flatMap(samplesOf)),
    ]),
  };
}

interface InDialect {
  timesOf(mounted: Mounted, request: RequestShape): number;
  patternsOf(mounted: Mounted): Pattern[];
}

function inDialect(model: AppModel, dialect: Dialect): InDialect {
  const { settings } = model;
  const { adapter, major } = dialect;
  const mounts = createMounts(model, dialect);
  const exclusions = createExclusions(settings, dialect, mounts);
  const targetsOf = memoize((binding: MiddlewareBinding) =>
    targetsIn(binding, settings, major, mounts),
  );
  const usedAt = memoize(({ paths = [] }: AdapterMiddleware) =>
    paths
      .map((path) => {
        if (major > 10) return readExpress5Path(path, major, { end: false });
        return adapter === 'express' ? readExpress4Path(path, false) : readNest10Path(path, false);
      })
      .filter(isPattern),
  );

  /** Nest's adapter for Fastify tests the path with a slash added. Its router's own test mostly hides that. */
  const takes = (mount: Pattern, url: string): boolean => {
    if (adapter === 'express') return mount.test(url);
    if (major > 10)
      return mount.test(settings.leniency?.case === 'ignored' ? `${withoutEndSlash(url)}/` : url);
    return mount.test(url) && (mount.key.endsWith('/') || url === '/' || mount.test(`${url}/`));
  };

  return {
    patternsOf: (mounted) =>
      'module' in mounted
        ? [
            ...targetsOf(mounted).flatMap(mounts.patternsOf),
            ...exclusions.of(mounted).map(({ pattern }) => pattern),
          ]
        : usedAt(mounted),
    timesOf(mounted, request) {
      const url =
        adapter === 'fastify' && major > 10 ? urlForRouter(request.url, settings) : request.url;
      if (!('module' in mounted))
        return Number(!mounted.paths || usedAt(mounted).some((one) => one.test(url)));
      if (exclusions.take(mounted, request)) return 0;
      const met = targetsOf(mounted)
        .filter((target) => mounts.takesMethod(target, request.method))
        .map((target) => ({
          target,
          paths: mounts.patternsOf(target).filter((mount) => takes(mount, url)),
        }))
        .filter(({ paths }) => paths.length > 0);
      // It runs for each path on Nest 10, for each target on 11, and once for a target's versions on 12.
      if (major <= 10) return met.flatMap(({ paths }) => paths).length;
      return (major > 11 ? uniqueBy(met, ({ target }) => keyOf(target)) : met).length;
    },
  };
}
