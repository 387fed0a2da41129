// Which requests `exclude()` keeps from a binding's middleware.
import type { AppSettings } from '../app-model';
import { memoize } from '../collections';
import { NEUTRAL_VERSION, type MiddlewareBinding, type RoutePattern } from '../handlers';
import type { RequestShape } from '../queries';
import { requiredVersions, takesMethod } from './audience';
import type { Dialect } from './dialect';
import { readNest10Path } from './express4';
import { readExpress5Path } from './express5';
import type { Mounts } from './mounts';
import { withLeadingSlash, withoutEndSlash } from './paths';
import { isPattern, type Pattern } from './pattern';
import { versionsAreInPath } from './prefix';

export interface Exclusions {
  of(binding: MiddlewareBinding): readonly (RoutePattern & { readonly pattern: Pattern })[];
  /** `url` is the path alone. */
  take(binding: MiddlewareBinding, request: RequestShape): boolean;
}

export function createExclusions(
  settings: AppSettings,
  { adapter, major }: Dialect,
  mounts: Mounts,
): Exclusions {
  // Since Nest 11 an exclusion is as strict as the router.
  const isStrict = adapter === 'fastify' && major > 10;
  const sensitive = isStrict && settings.leniency?.case !== 'ignored';
  const trailing = !isStrict || settings.leniency?.trailingSlash === 'ignored';
  const checksVersion = major > 10 && settings.versioning && !versionsAreInPath(settings);

  const pathsOf = (one: RoutePattern): string[] => {
    if (mounts.isWildcard(one) && !one.versions) return [withLeadingSlash(one.path)];
    // Only since Nest 12 does one without a version stand for the default version too.
    return mounts.pathsOf(
      major > 11 ? one : { ...one, versions: one.versions ?? [NEUTRAL_VERSION] },
    );
  };
  const of = memoize(({ excluded }: MiddlewareBinding) =>
    excluded
      .flatMap((one) => [one, ...mounts.outsidePrefix(one)])
      .flatMap((one) =>
        pathsOf(one)
          .map((path) =>
            major > 10
              ? readExpress5Path(path || '/', major, { sensitive, trailing })
              : readNest10Path(path),
          )
          .filter(isPattern)
          .map((pattern) => ({ ...one, pattern })),
      ),
  );

  return {
    of,
    take(binding, { method, url, version = NEUTRAL_VERSION }) {
      const takes = (path: string): boolean =>
        of(binding).some(
          (one) =>
            (major > 11 ? takesMethod(one.method, method) : ['ALL', method].includes(one.method)) &&
            one.pattern.test(path) &&
            (!checksVersion || (requiredVersions(one)?.includes(version) ?? true)),
        );
      if (!takes(url) || (major > 11 && url.includes('//'))) return false;
      // Where the router ignores a slash at the end, the path must be excluded without it too.
      return major <= 10 || !trailing || takes(withoutEndSlash(url) || '/');
    },
  };
}
