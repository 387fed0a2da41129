// Where Nest mounts a target of `forRoutes()`.
import type { AppModel } from '../app-model';
import { memoize, once, uniqueBy } from '../collections';
import { NEUTRAL_VERSION, type RoutePattern } from '../handlers';
import type { ClassId } from '../token';
import { takesMethod } from './audience';
import type { Dialect } from './dialect';
import { readExpress4Path, readNest10Path } from './express4';
import { readExpress5Path } from './express5';
import { withLeadingSlash, withoutEndSlash } from './paths';
import { isPattern, type Pattern, type Reading } from './pattern';
import { compileExclusions, prefixOf, versionPathOf, versionsAreInPath } from './prefix';

export interface Mounts {
  read(path: string, end: boolean): Reading;
  versionPathsOf(target: RoutePattern): readonly string[];
  /** With the global prefix and the URI versions. */
  pathsOf(target: RoutePattern): string[];
  patternsOf(target: RoutePattern): readonly Pattern[];
  takesSubpaths(target: RoutePattern): boolean;
  takesMethod(target: RoutePattern, method: string): boolean;
  /** The routes as their controllers declare them, one for each version. */
  declaredRoutes(): readonly (RoutePattern & { readonly class: ClassId })[];
  escapesPrefix(target: RoutePattern): boolean;
  isWildcard(target: RoutePattern): boolean;
  /** Whether the target takes the path as it is declared, and with `end` off a path above it. */
  covers(target: RoutePattern, route: RoutePattern, end: boolean): boolean;
  /** The plain paths that are excluded from the prefix, and that the target stands for too. */
  outsidePrefix(target: RoutePattern): RoutePattern[];
}

export function createMounts(model: AppModel, dialect: Dialect): Mounts {
  const { adapter, major } = dialect;
  const { settings } = model;
  const prefix = prefixOf(settings);
  const isOutside = compileExclusions(settings.prefixExclusions, major);
  const slashed = (path: string): string => withLeadingSlash(path, major);
  const escapesPrefix = ({ path, method }: RoutePattern): boolean =>
    isOutside(slashed(path), method);
  const isWildcard = ({ path }: RoutePattern): boolean =>
    (major > 10 ? /^\/(?:\*|\{.*\}|\(\.\*\)$)/ : /^\/(?:\*\/?|\(\.\*\))$/).test(slashed(path));
  const takesSubpaths = (target: RoutePattern): boolean =>
    adapter === 'express' && target.method === 'ALL' && !target.exact;

  const readers = [false, true].map((end) =>
    memoize((path: string) => readMount(path, end, dialect)),
  );
  const read = (path: string, end: boolean): Reading => readers[Number(end)]!(path);
  /** Since Nest 11 a target without a version also stands for the default one. */
  const versionPathsOf = ({ versions }: RoutePattern): string[] => {
    const defaults = (major > 10 && settings.versioning?.defaultVersions) || [];
    const paths = (versions ?? [NEUTRAL_VERSION, ...defaults]).map((one) =>
      versionPathOf(settings, one),
    );
    return [...new Set(paths)];
  };
  const pathsOf = (target: RoutePattern): string[] => {
    const start = !isWildcard(target) && escapesPrefix(target) ? '' : prefix;
    return versionPathsOf(target).map((version) => start + version + slashed(target.path));
  };

  const declaredRoutes = once(() => declaredRoutesOf(model, slashed));

  /** A wildcard also takes the prefix itself, and what is excluded from the prefix. */
  const besideWildcard = (target: RoutePattern): Reading[] => {
    const own = versionPathsOf(target);
    const starts = own.includes('') ? [''] : own;
    const isForAny = major > 10 && own.includes('') && versionsAreInPath(settings);
    const outside = [
      ...settings.prefixExclusions.flatMap(({ path }) =>
        [...starts, ...(isForAny ? [versionPathOf(settings, ':version')] : [])].map(
          (start) => start + slashed(path),
        ),
      ),
      ...(major > 10 && prefix !== '' && settings.prefixExclusions.length > 0
        ? declaredRoutes().filter((route) => escapesPrefix(route) && sharesMethod(target, route))
        : []
      )
        .flatMap(pathsOf)
        .filter((path) => starts.some((start) => `${path}/`.startsWith(`${start}/`))),
    ];
    return [
      ...starts.flatMap((start) => (prefix + start ? read(prefix + start, true) : [])),
      ...outside.map((path) => read(path, !takesSubpaths(target))),
    ];
  };

  const covers = (target: RoutePattern, route: RoutePattern, end: boolean): boolean => {
    const reading = read(slashed(target.path), end);
    return sharesMethod(target, route) && isPattern(reading) && reading.test(slashed(route.path));
  };
  const outsidePrefix = (target: RoutePattern): RoutePattern[] =>
    (major <= 10 || isWildcard(target) || escapesPrefix(target) ? [] : settings.prefixExclusions)
      .filter((one) => isStatic(one.path) && covers(target, one, true))
      .map(({ path, method }) =>
        method === 'ALL' ? { ...target, path } : { ...target, path, method, exact: true },
      );

  return {
    ...{ read, versionPathsOf, pathsOf, takesSubpaths, declaredRoutes },
    ...{ escapesPrefix, isWildcard, covers, outsidePrefix },
    patternsOf: memoize((target: RoutePattern) =>
      [
        ...pathsOf(target).map((path) => read(path, !takesSubpaths(target))),
        ...(isWildcard(target) ? besideWildcard(target) : []),
      ].filter(isPattern),
    ),
    // Nest 10 does not run GET middleware for HEAD.
    takesMethod: (target, method) =>
      major > 10 ? takesMethod(target.method, method) : ['ALL', method].includes(target.method),
  };
}

export function isStatic(path: string): boolean {
  return !/[:*?+(){}]/.test(path);
}

/** Some request may have the method of both. */
function sharesMethod(target: RoutePattern, { method }: RoutePattern): boolean {
  return method === 'ALL' || takesMethod(target.method, method);
}

function readMount(path: string, end: boolean, { adapter, major }: Dialect): Reading {
  if (major > 10) return readExpress5Path(path || '/', major, { end });
  if (adapter === 'express') return readExpress4Path(path || '/', end);
  return readNest10Path(path.replace(/\/\*$/, '/(.*)'));
}

function declaredRoutesOf(
  { handlers, modules, settings: { versioning } }: AppModel,
  slashed: (path: string) => string,
): (RoutePattern & { readonly class: ClassId })[] {
  const routerPaths = new Map(modules.map(({ id, routerPath }) => [id, routerPath ?? '']));
  const routes = handlers.flatMap(({ http, module, method: name, class: owner }) => {
    if (!http?.known) return [];
    const base = withoutEndSlash(routerPaths.get(module) ?? '');
    const versions = versioning && (http.versions ?? versioning.defaultVersions);
    // Unlike the router, it keeps the slash that a controller's path ends in.
    const starts = http.controllerPaths.map((path) => base + slashed(path).replace(/^\/$/, ''));
    return starts.flatMap((start) =>
      http.paths.flatMap((path) =>
        (versions?.map((one) => [one]) ?? [undefined]).map((one) => ({
          ...{ name, class: owner, method: http.method, versions: one, exact: true },
          path: start + slashed(path || '/'),
        })),
      ),
    );
  });
  return uniqueBy(routes, (route) => JSON.stringify(route));
}
