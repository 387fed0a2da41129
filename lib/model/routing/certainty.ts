import type { AppModel } from '../app-model';
import { memoize } from '../collections';
import type { HandlerNode, RouteNode } from '../handlers';
import { includesAll } from './audience';
import { compileExclusions } from './prefix';

/** What the unknown parts of a model leave standing of a comparison between two routes. */
export interface Certainty {
  handlerOf(route: RouteNode): HandlerNode | undefined;
  /** Whenever `later` is registered so is `earlier`, under the same prefix and version. */
  areComparable(earlier: RouteNode, later: RouteNode): boolean;
  isOrderKnown(a: RouteNode, b: RouteNode): boolean;
}

export function certaintyOf({ handlers, modules, settings, nestMajor }: AppModel): Certainty {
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
    return earlier.module === later.module || !optionalModules.has(earlier.module);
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

function unnamed(path: string): string {
  return path.replace(/:\w+/g, ':');
}
