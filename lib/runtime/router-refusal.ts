import { DEFAULT_SETTINGS } from '../model/app-model';
import { createRouting } from '../model/routing/routing';
import { guarded, openNest } from './nest';
import { readRoutes } from './routes';
import { readRouterSettings } from './settings';

const PLAIN_PATH = /^(\/(:[a-z_]\w*|[\w.-]*))+$/i;

/**
 * Whether the router is about to throw on a path it rejects or, on Fastify, on a duplicate route.
 * Nest registers routes right after `configure()` and runs no hook once that has failed, so
 * `configure()` is the last moment to read the container. This reads the routes alone.
 */
export function routerWillRefuse(handle: object): boolean {
  return guarded(() => {
    const nest = openNest(handle, require);
    const settings = { ...DEFAULT_SETTINGS, ...readRouterSettings(nest) };
    const all = readRoutes(nest, (_module, _controller, method) => method);
    const routes =
      settings.adapter === 'fastify' ? all : all.filter(({ path }) => !PLAIN_PATH.test(path));
    if (routes.length === 0) return false;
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
    return routes.some((route) => routing.rejectionOf(route) ?? routing.clashOf(route));
  });
}
