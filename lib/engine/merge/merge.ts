import type { AppModel, SettingName, Unknown } from '../../model/app-model';
import type { HandlerId, HandlerNode, RouteNode } from '../../model/handlers';
import { locationKey } from '../../model/location';
import { finalRoutes } from '../../model/routing/final-routes';
import type { LinkedCodebase } from '../../static/codebase/link';
import { mergeClasses } from './classes';
import { mergeHandlers } from './handlers';
import { identify } from './identities';
import { mergeMiddleware, unseenMiddlewareProviders } from './middleware';
import { mergeModule, mergeRouterEntries } from './modules';
import { mergeProviders } from './providers';
import { closestApp, topModulesOf } from './roots';
import { mergeSettings } from './settings';
import type { Witnesses } from './witnesses';
import { createClassReader, stillUnreached, withUnreached } from './written';

export { describesProject } from './roots';

const ROUTER_SETTINGS: readonly SettingName[] = ['prefix', 'prefixExclusions', 'versioning'];

/**
 * Replaces the source app that the container is by a model of both: the container's facts, with the
 * source's ids, locations and whatever the container did not see. A container that is none of the
 * apps, such as a test of one module, is added to them.
 */
export function mergeWitnesses(
  sourceApps: readonly AppModel[],
  container: AppModel,
  codebase: LinkedCodebase | undefined,
): AppModel[] {
  const app = closestApp(sourceApps, container, codebase);
  const source = app && withUnreached(app, sourceApps);
  const ids = identify(container, source, codebase);
  const witnesses = { container, source, ids, read: codebase && createClassReader(codebase) };
  const isSameApp = topModulesOf(container).some(({ id }) => ids.module(id) === app?.root);
  const merged = mergeApp(witnesses, isSameApp ? app : undefined);
  if (!isSameApp) return [...sourceApps, merged];
  return sourceApps.flatMap((other) =>
    other === app ? merged : (stillUnreached(other, merged) ?? []),
  );
}

function mergeApp(witnesses: Witnesses, app: AppModel | undefined): AppModel {
  const { container, ids } = witnesses;
  const modules = container.modules.map((module) => mergeModule(witnesses, module));
  const providersById = mergeProviders(witnesses);
  const providers = [...providersById.values()];
  const handlersById = mergeHandlers(witnesses, providersById);
  const handlers = [...handlersById.values()];
  const classes = mergeClasses(witnesses);
  const settings = mergeSettings(witnesses, app?.settings, providers);
  const kind = kindOf(witnesses, app);
  const sawRoutes = !ROUTER_SETTINGS.some((name) => container.settings.unknown.includes(name));
  const routes = sawRoutes
    ? container.routes.map((route) => mergeRoute(route, handlersById))
    : finalRoutes({ handlers, modules, settings, nestMajor: container.nestMajor });

  return {
    name: app?.name ?? container.name,
    at: app?.at,
    witnesses: Object.values(classes).some(({ at }) => at)
      ? ['source', 'container']
      : ['container'],
    kind,
    root: container.root && ids.module(container.root),
    nestMajor: container.nestMajor,
    settings,
    modules,
    providers: [...providers, ...unseenMiddlewareProviders(witnesses, providers)],
    classes,
    handlers,
    routes: kind === 'microservice' || kind === 'standalone' ? [] : routes,
    routerEntries: mergeRouterEntries(witnesses),
    middleware: mergeMiddleware(witnesses),
    strategies: container.strategies,
    unknowns: app && settings.unknown.length > 0 ? unknownsOfSettings(app) : [],
  };
}

function kindOf({ container, ids }: Witnesses, app: AppModel | undefined): AppModel['kind'] {
  const isStarted = container.kind !== 'http' || !container.settings.unknown.includes('adapter');
  if (isStarted) return container.kind;
  // One module of an app, scanned alone, may lean on what the rest of the app provides.
  return app?.kind ?? (ids.writtenModule(container.root ?? '') ? 'library' : container.kind);
}

function mergeRoute(route: RouteNode, handlers: ReadonlyMap<HandlerId, HandlerNode>): RouteNode {
  const handler = handlers.get(route.handler);
  return handler ? { ...route, handler: handler.id, at: handler.at } : route;
}

/** The container has answered what the source could not tell about modules and handlers. */
function unknownsOfSettings({ unknowns, modules, handlers }: AppModel): Unknown[] {
  const answered = [...modules.flatMap(({ gaps }) => gaps), ...handlers];
  const places = new Set(answered.map(({ at }) => at && locationKey(at)));
  return unknowns.filter(({ at }) => !at || !places.has(locationKey(at)));
}
