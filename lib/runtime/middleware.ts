import type { MiddlewareBinding, RoutePattern } from '../model/handlers';
import { versionsOf } from './mappings';
import type { MiddlewareConfig, Nest, NestModule, RouteInfo } from './nest-types';
import { isOwn } from './own-module';
import type { Reading } from './reading';
import { hasFunction, lineageOf, nameOf, textOf } from './reflection';

/** Undefined until every module's `configure()` has run, or when they are out of reach. */
export function readMiddleware(reading: Reading): MiddlewareBinding[] | undefined {
  const { nest } = reading;
  const { middleware } = nest;
  if (!middleware?.size) return nest.app?.started ? [] : undefined;
  const configures = ({ metatype }: NestModule): unknown =>
    hasFunction(metatype.prototype, 'configure');
  if (nest.modules.some((it) => configures(it) && !middleware.has(it.token))) return undefined;

  const byToken = new Map(nest.modules.map((module) => [module.token, module]));
  // From Nest 11 on, global modules are the farthest and yet come first.
  const rank = ({ distance }: NestModule): number =>
    nest.major >= 11 && distance === Number.MAX_VALUE ? -1 : distance;
  return [...middleware.keys()]
    .flatMap((token) => byToken.get(token) ?? [])
    .filter((module) => !isOwn(module.metatype))
    .sort((left, right) => rank(left) - rank(right))
    .flatMap((module) =>
      [...(middleware.get(module.token) ?? [])].map((it) => readBinding(reading, module, it)),
    );
}

/**
 * Nest wraps a function, and a class that has exclusions, in a class of its own. Gives the class as
 * it was written, or undefined for a function.
 */
export function unwrapMiddleware(stored: unknown): Function | undefined {
  if (typeof stored !== 'function') return undefined;
  return textOf(stored).includes('isMiddlewareRouteExcluded') ? lineageOf(stored)[1] : stored;
}

function readBinding(
  { nest, names, idOf }: Reading,
  module: NestModule,
  config: MiddlewareConfig,
): MiddlewareBinding {
  const written = nest.writtenAs(config);
  const functions = written?.middleware.filter((item) => typeof item === 'function');
  const middleware = config.middleware.map((stored, index) => {
    const type = unwrapMiddleware(stored);
    if (type) return { name: names.classOf(type).name, class: names.classOf(type).id };
    const callback = functions?.[index];
    return { name: callback ? nameOf(callback) : '(anonymous)' };
  });
  const targets = written?.targets ?? config.forRoutes;
  const excluded = written?.excluded ?? [];
  const isPlain = config.middleware.every((stored) => unwrapMiddleware(stored) === stored);

  return {
    name: middleware.map(({ name }) => name).join(', '),
    module: idOf(module),
    middleware,
    paths: patternsOf(nest, targets),
    controllers: targets.flatMap((it) => (typeof it === 'function' ? [names.classOf(it).id] : [])),
    excluded: patternsOf(nest, excluded),
    // Unless the call was watched, a wrapper may hide exclusions.
    known: written ? excluded.every((item) => typeof item !== 'function') : isPlain,
  };
}

function patternsOf(nest: Nest, targets: readonly unknown[]): RoutePattern[] {
  return targets
    .filter((target) => typeof target !== 'function')
    .map((target) => {
      const route: RouteInfo =
        typeof target === 'string' ? { path: target } : (target as RouteInfo);
      // Nest stores a plain string with the method -1.
      return { ...patternOf(nest, route), exact: (route.method ?? -1) >= 0 || undefined };
    });
}

export function patternOf(nest: Nest, { path, method, version }: RouteInfo): RoutePattern {
  return { name: path, path, method: nest.methodName(method), versions: versionsOf(version) };
}
