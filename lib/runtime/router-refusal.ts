import { DEFAULT_SETTINGS } from '../model/app-model';
import type * as Routing from '../model/routing/routing';
import { pathsOf } from './mappings';
import { guarded, openNest } from './nest';
import type { Nest } from './nest-types';
import { methodsOf } from './reflection';
import { findRouterEntries } from './router-entries';

/** Anything beyond words, slashes and `:name` parameters. */
const SPECIAL = /[^\w/:.-]|:(?![a-z_])/i;

/**
 * Whether the router is about to throw on a path it rejects or, on Fastify, on a duplicate route.
 * Nest registers routes right after `configure()` and runs no hook once that has failed, so
 * `configure()` is the last moment to read the container. This reads the routes alone.
 */
export function routerWillRefuse(handle: object): boolean {
  return guarded(() => {
    const nest = openNest(handle, require);
    if (nest.adapter !== 'fastify' && !SPECIAL.test(fragmentsOf(nest).join('/'))) return false;
    // This runs at every boot, and most Express apps never get here.
    const { createRouting } = require('../model/routing/routing') as typeof Routing;
    const { readRoutes } = require('./routes') as typeof import('./routes');
    const { readRouterSettings } = require('./settings') as typeof import('./settings');
    const settings = { ...DEFAULT_SETTINGS, ...readRouterSettings(nest) };
    const routes = readRoutes(nest, (_module, _controller, method) => method);
    const routing = createRouting({
      name: '',
      witnesses: ['container'],
      kind: 'http',
      nestMajor: nest.major,
      settings,
      routes,
      modules: [],
      providers: [],
      classes: {},
      handlers: [],
      routerEntries: [],
      middleware: [],
      unknowns: [],
    });
    return settings.adapter === 'express'
      ? routes.some((route) => SPECIAL.test(route.path) && routing.rejectionOf(route))
      : routes.some((route) => routing.rejectionOf(route) ?? routing.clashOf(route));
  });
}

/** The pieces that paths are made of, which are quicker to list than the paths. */
function fragmentsOf(nest: Nest): string[] {
  const declared = nest.modules
    .flatMap(({ controllers }) => [...controllers.values()])
    .flatMap(({ metatype }) =>
      metatype ? [metatype, ...methodsOf(metatype).map(([, it]) => it)] : [],
    )
    .flatMap((target) => pathsOf(target) ?? []);
  const mounted = findRouterEntries(nest).map(({ path }) => path);
  return [nest.config.getGlobalPrefix(), ...mounted, ...declared];
}
