// The list that Nest makes of what `forRoutes()` is given.
import type { AppSettings } from '../app-model';
import { uniqueBy } from '../collections';
import type { MiddlewareBinding, RoutePattern } from '../handlers';
import { isStatic, type Mounts } from './mounts';
import { withLeadingSlash, withoutEndSlash } from './paths';
import { prefixOf } from './prefix';

export function targetsIn(
  { paths, controllers }: MiddlewareBinding,
  settings: AppSettings,
  major: number,
  mounts: Mounts,
): RoutePattern[] {
  const routes = controllers.flatMap((id) =>
    mounts.declaredRoutes().filter((route) => route.class === id),
  );
  const written = [...paths, ...routes];
  if (major <= 10) return withoutOverlappedInNest10(written);
  const crosses = prefixOf(settings) !== '' && settings.prefixExclusions.length > 0;
  return withoutOverlapped(
    crosses ? withThoseAcrossPrefix(written, mounts) : written,
    major,
    mounts,
  );
}

/** The same for targets that differ only in their version. */
export function keyOf({ path, method, exact }: RoutePattern): string {
  return `${exact ? method : ''} ${withLeadingSlash(path)}`;
}

/** A target follows the routes that it covers to the other side of the global prefix. */
function withThoseAcrossPrefix(written: readonly RoutePattern[], mounts: Mounts): RoutePattern[] {
  const added = written
    .filter((target) => !mounts.isWildcard(target))
    .flatMap((target) => {
      const isOutside = mounts.escapesPrefix(target);
      const own = mounts.versionPathsOf(target);
      if (isOutside && !target.exact && withoutEndSlash(target.path) === '' && own.includes(''))
        return [];
      const routes = mounts
        .declaredRoutes()
        .filter(
          (one) =>
            mounts.escapesPrefix(one) !== isOutside && mounts.covers(target, one, !!target.exact),
        )
        .filter((one) => mounts.versionPathsOf(one).some((path) => own.includes(path)))
        .map((one) => (target.method === 'ALL' ? one : { ...one, method: target.method }));
      return [...mounts.outsidePrefix(target), ...routes];
    });
  const firsts = uniqueBy([...written, ...added], (one) => `${keyOf(one)} ${one.versions}`);
  return [...written, ...firsts.filter((one) => !written.includes(one))];
}

/** Nest drops a plain path that another target takes anyway. Nest 12 finds more of those. */
function withoutOverlapped(
  all: readonly RoutePattern[],
  major: number,
  mounts: Mounts,
): RoutePattern[] {
  const wide = all
    .filter(({ path }) => (major > 11 ? /[:*]/ : /:/).test(path))
    .map((one) => ({ ...one, patterns: mounts.patternsOf({ ...one, exact: true }) }));
  const hasMethod = (other: RoutePattern, target: RoutePattern): boolean =>
    hasSameMethod(other, target) || (major > 11 && other.method === 'ALL' && !!target.exact);
  const isOverlapped = (target: RoutePattern): boolean => {
    const paths = mounts.pathsOf(target).map((path) => withoutEndSlash(path) || '/');
    return wide.some(
      (other) =>
        hasMethod(other, target) &&
        paths.every((path) => other.patterns.some((one) => one.test(path))),
    );
  };
  return all.filter((target) => !isStatic(target.path) || !isOverlapped(target));
}

/** It compares paths as written, whatever their versions, and a pattern that has matched misses the next. */
function withoutOverlappedInNest10(all: readonly RoutePattern[]): RoutePattern[] {
  const wide = all
    .filter(({ path }) => path.includes(':'))
    .map((one) => ({ ...one, path: withLeadingSlash(one.path), hasMatched: false }));
  return all.filter((target) => {
    const path = withoutEndSlash(withLeadingSlash(target.path));
    const segments = path.split('/');
    return !wide.some((other) => {
      if (!hasSameMethod(other, target) || other.path === path) return false;
      const own = other.path.split('/');
      const matches =
        own.length === segments.length &&
        own.every((one, index) => one.startsWith(':') || one === segments[index]);
      other.hasMatched = matches && !other.hasMatched;
      return other.hasMatched;
    });
  });
}

function hasSameMethod(a: RoutePattern, b: RoutePattern): boolean {
  return a.method === b.method && !a.exact === !b.exact;
}
