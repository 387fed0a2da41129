import type { AppModel } from '../app-model';
import { groupBy, memoize } from '../collections';
import type { HandlerNode, RouteNode } from '../handlers';
import type { ModuleId } from '../modules';
import { includesAll } from './audience';
import { compileExclusions } from './prefix';

/** What the unknown parts of a model leave standing of a comparison between two routes. */
export interface Certainty {
  handlerOf(route: RouteNode): HandlerNode | undefined;
  /** Whenever `later` is registered so is `earlier`, under the same prefix and version. */
  areComparable(earlier: RouteNode, later: RouteNode): boolean;
  isOrderKnown(a: RouteNode, b: RouteNode): boolean;
}

export function certaintyOf(model: AppModel): Certainty {
  const { handlers, modules, settings, nestMajor } = model;
  const loadedTogether = createTogetherness(model);
  const handlersById = new Map(handlers.map((handler) => [handler.id, handler]));
  const handlerOf = (route: RouteNode): HandlerNode | undefined => handlersById.get(route.handler);
  const optionalModules = new Set(modules.filter((one) => one.conditional).map((one) => one.id));
  const mayBeReordered = modules.some(({ gaps }) =>
    gaps.some((gap) => gap.list === 'imports' && gap.reach === 'anything'),
  );
  const prefixUnknown = settings.unknown.includes('prefix');
  const exclusionsUnknown =
    settings.unknown.includes('prefixExclusions') && (prefixUnknown || Boolean(settings.prefix));
  const excludes = compileExclusions(settings.prefixExclusions, nestMajor);
  const isExcluded = memoize((route: RouteNode) => excludes(route.path, route.method));

  const coexist = (earlier?: HandlerNode, later?: HandlerNode): boolean => {
    if (!earlier || !later || earlier.provider === later.provider) return true;
    if (earlier.conditional) return false;
    if (earlier.module === later.module) return true;
    return !optionalModules.has(earlier.module) && loadedTogether(earlier.module, later.module);
  };
  const sharePrefix = (a: RouteNode, b: RouteNode): boolean => {
    if (exclusionsUnknown) return a.method === b.method && unnamed(a.path) === unnamed(b.path);
    return !prefixUnknown || isExcluded(a) === isExcluded(b);
  };
  const shareVersion = (earlier: RouteNode, later: RouteNode): boolean =>
    !settings.unknown.includes('versioning') ||
    (earlier.versions ? includesAll(earlier.versions, later.versions) : !later.versions);

  return {
    handlerOf,
    areComparable: (earlier, later) =>
      coexist(handlerOf(earlier), handlerOf(later)) &&
      sharePrefix(earlier, later) &&
      shareVersion(earlier, later),
    isOrderKnown: (a, b) => !mayBeReordered || handlerOf(a)?.module === handlerOf(b)?.module,
  };
}

/** The modules of a library may be meant for different hosts, unless one module imports both. */
function createTogetherness({ kind, modules }: AppModel): (a: ModuleId, b: ModuleId) => boolean {
  if (kind !== 'library') return () => true;
  const importers = groupBy(
    modules.flatMap(({ id, imports }) => imports.map((entry) => ({ id, imported: entry.module }))),
    (edge) => edge.imported,
  );
  const ancestorsOf = memoize((module: ModuleId) => {
    const found = new Set([module]);
    for (const one of found) for (const { id } of importers.get(one) ?? []) found.add(id);
    return found;
  });
  return (a, b) => [...ancestorsOf(a)].some((module) => ancestorsOf(b).has(module));
}

function unnamed(path: string): string {
  return path.replace(/:\w+/g, ':');
}
