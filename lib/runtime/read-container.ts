import type { AppModel } from '../model/app-model';
import type { HandlerNode, RouteNode } from '../model/handlers';
import { handlerId } from '../model/ids';
import type { ProviderId, ProviderNode } from '../model/modules';
import { finalRoutes } from '../model/routing/final-routes';
import { readClasses } from './classes';
import { readHandlers } from './handlers';
import { readMiddleware } from './middleware';
import { readMocks } from './mocks';
import { readModule } from './modules';
import { guarded, openNest } from './nest';
import type { Loader, Nest, NestModule } from './nest-types';
import { requiredFiles, type LoadedFiles } from './origins';
import { readProviders } from './providers';
import { startReading, type Reading } from './reading';
import { readRouterEntries, routerPathsOf } from './router-entries';
import { readRoutes } from './routes';
import { isTestingModule, readSettings } from './settings';
import { readStrategies } from './strategies';

export interface ReadOptions {
  /** Loads the app's copy of Nest, where that is not the one beside this package. */
  readonly load?: Loader;
  /** ES modules that are loaded, which `require.cache` does not list. */
  readonly imported?: LoadedFiles;
}

/**
 * Describes the container of an application, a `TestingModule` or a `ModuleRef`, from
 * `onApplicationBootstrap` on. Throws `UnreadableContainerError` when its internals are not known.
 */
export function readContainer(handle: object, options: ReadOptions = {}): AppModel {
  return guarded(() => {
    const nest = openNest(handle, options.load ?? require);
    return readApp(startReading(nest, [...requiredFiles(), ...(options.imported ?? [])]));
  });
}

function readApp(reading: Reading): AppModel {
  const { nest, names } = reading;
  const routerPathOf = routerPathsOf(nest);
  const modules = nest.modules.map((module) => readModule(reading, module, routerPathOf(module)));
  const providers: ProviderNode[] = [];
  const handlers: HandlerNode[] = [];
  const controllerIds = new Map<NestModule, Map<unknown, ProviderId>>();

  for (const module of nest.modules) {
    const ids = new Map<unknown, ProviderId>();
    controllerIds.set(module, ids);
    for (const [key, provider] of readProviders(reading, module)) {
      providers.push(provider);
      if (provider.role === 'controller') ids.set(key, provider.id);
      const type = handlerClassOf(module, key, provider);
      if (type) handlers.push(...readHandlers(reading, module, provider, type));
    }
  }

  const kind = kindOf(nest, handlers);
  const handlerOf = (module: NestModule, controller: Function, method: string): string =>
    handlerId(controllerIds.get(module)?.get(controller) ?? '', method, 'http');
  const middleware = readMiddleware(reading);
  const mocks = readMocks(reading);
  const settings = readSettings(reading, middleware !== undefined);
  // Nest drops the declared versions until versioning is on, and `main.ts` may yet turn it on.
  const routesOf = (): RouteNode[] =>
    settings.unknown.includes('versioning')
      ? finalRoutes({ handlers, modules, settings, nestMajor: nest.major })
      : readRoutes(nest, handlerOf);
  return {
    name: modules[0]?.name ?? '',
    witnesses: ['container'],
    kind,
    root: modules[0]?.id,
    loadedFrom: reading.directory,
    nestMajor: nest.major,
    settings,
    modules: mocks ? [...modules, mocks.module] : modules,
    providers: mocks ? [...providers, ...mocks.providers] : providers,
    handlers,
    routes: kind === 'http' ? routesOf() : [],
    routerEntries: readRouterEntries(reading),
    middleware: middleware ?? [],
    strategies: readStrategies(nest),
    unknowns: [],
    // Last, because every other reader names classes.
    classes: readClasses(names, new Set(nest.modules.map(({ metatype }) => metatype))),
  };
}

function handlerClassOf(
  module: NestModule,
  key: unknown,
  { role, kind }: ProviderNode,
): Function | null | undefined {
  if (role === 'controller') return module.controllers.get(key)?.metatype;
  return role === 'provider' && kind === 'class' ? module.providers.get(key)?.metatype : undefined;
}

function kindOf(nest: Nest, handlers: readonly HandlerNode[]): AppModel['kind'] {
  if (nest.adapter || !nest.constructed || isTestingModule(nest)) return 'http';
  return handlers.some(({ messaging }) => messaging) ? 'microservice' : 'standalone';
}
