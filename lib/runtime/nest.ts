/* oxlint-disable typescript/no-explicit-any -- the one adapter to Nest's untyped internals */
import * as path from 'node:path';
import { messageOf, NestjsDoctorError } from '../model/errors';
import { UnreadableContainerError } from './errors';
import type { Loader, MiddlewareConfig, Nest, NestModule, WrittenMiddleware } from './nest-types';
import { dataOf, isObject } from './reflection';

export function metadata<Value>(key: string, target: object, member?: string): Value | undefined {
  return (Reflect as any).getMetadata(key, target, member);
}

export function ownMetadata<Value>(key: string, target: object): Value | undefined {
  return (Reflect as any).getOwnMetadata(key, target);
}

/** Whatever goes wrong among Nest's internals becomes the one error that callers know. */
export function guarded<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof NestjsDoctorError) throw error;
    throw new UnreadableContainerError(messageOf(error));
  }
}

/** `handle` is an application, a `TestingModule` or a `ModuleRef`: each holds the container. */
export function openNest(handle: any, load: Loader): Nest {
  const container = handle?.container;
  if (typeof container?.getModules !== 'function') {
    throw new UnreadableContainerError('it was given no application, TestingModule or ModuleRef.');
  }
  const all = container.getModules();
  const coreModule: NestModule = container.getInternalCoreModuleRef();
  const modules = [...all.values()].filter((module) => module !== coreModule);
  const config = container.applicationConfig;
  const adapter = container.getHttpAdapterRef();
  const common = load('@nestjs/common');
  const injector = new (load('@nestjs/core/injector/injector').Injector)();
  const paths = new (load('@nestjs/core/router/route-path-factory').RoutePathFactory)(config);
  const isPreview = handle.appOptions?.preview ?? container.contextOptions?.preview;
  const sorts =
    config.getRouteResolutionStrategy?.() === 'specificity' &&
    (adapter?.isRouteOrderSensitive?.() ?? true);
  const coreDirectory = path.dirname(load.resolve('@nestjs/core'));

  return {
    major: Number.parseInt(load(path.join(coreDirectory, 'package.json')).version, 10),
    modules,
    coreModule,
    config,
    adapter: adapter?.getType(),
    fastifyOptions: adapter?.getInstance?.()?.initialConfig,
    constructed: !isPreview && isObject(modules[0].instance),
    app: 'isInitialized' in handle ? stateOf(handle) : undefined,
    middleware: (handle.middlewareContainer ?? watched.get(container))?.getConfigurations(),
    core: load('@nestjs/core'),
    common,
    writtenAs: (middleware) => written.get(middleware),
    isGlobal: (module) => container.globalModules.has(module),
    isDynamic: (module) => container.dynamicModulesMetadata.has(module.token),
    declared: (module, list) => [
      ...(metadata<unknown[]>(list, module.metatype) ?? []),
      ...container.getDynamicMetadataByToken(module.token, list),
    ],
    dereference(entry) {
      const resolve = dataOf(entry, 'forwardRef');
      if (typeof resolve !== 'function') return entry;
      return container.getModuleCompiler().forwardReferences?.get(entry) ?? resolve();
    },
    optionalParameters: (type) => injector.reflectOptionalParams(type),
    methodName: (requestMethod) => common.RequestMethod[requestMethod ?? -1] ?? 'ALL',
    pathsOf: (parts, requestMethod) => paths.create(parts, requestMethod),
    inRegistrationOrder: (routes) =>
      sorts
        ? load('@nestjs/core/router/route-specificity-sorter').RouteSpecificitySorter.sort(routes)
        : routes,
    routerEntries(routes) {
      const { flattenRoutePaths } = load('@nestjs/core/router/utils/flatten-route-paths.util');
      const { normalizePath } = load('@nestjs/common/utils/shared.utils');
      // Flattening rewrites the children's paths, so it gets a copy.
      const copy = load('@nestjs/core').RouterModule.prototype.deepCloneRoutes(routes);
      return flattenRoutePaths(copy).map((entry: any) => ({
        module: entry.module,
        path: normalizePath(entry.path),
      }));
    },
    modulePath: ({ metatype }) =>
      metadata(`__module_path__${all.applicationId}`, metatype) ??
      metadata('__module_path__', metatype),
  };
}

function stateOf(app: any): Nest['app'] {
  return {
    // The middleware module is set up first, while `isInitialized` is still false.
    started: Boolean(app.isInitialized || app.middlewareModule?.container),
    shutdownHooks: (app.activeShutdownSignals?.length ?? app.shutdownCleanupRefs?.size) > 0,
  };
}

/** A container that is only scanned: no provider is constructed. */
export function createScan(load: Loader): { handle: object; scan(root: unknown): Promise<void> } {
  const { ApplicationConfig, MetadataScanner, NestContainer } = load('@nestjs/core');
  const { DependenciesScanner } = load('@nestjs/core/scanner');
  const { NoopGraphInspector } = load('@nestjs/core/inspector/noop-graph-inspector');
  const config = new ApplicationConfig();
  const container = new NestContainer(config);
  const scanner = new DependenciesScanner(
    container,
    new MetadataScanner(),
    NoopGraphInspector,
    config,
  );
  return { handle: { container }, scan: (root) => scanner.scan(root) };
}

/** From each watched container to its middleware container, once that has been seen. */
const watched = new WeakMap<object, any>();
const written = new WeakMap<MiddlewareConfig, WrittenMiddleware>();
const tapped = new WeakSet<object>();

/** Notes what `configure()` binds. Every call reaches Nest as it was made. */
export function watchMiddleware(handle: any, load: Loader): void {
  watched.set(handle.container, watched.get(handle.container));
  const builder = load('@nestjs/core/middleware/builder').MiddlewareBuilder.prototype;
  const store = load('@nestjs/core/middleware/container').MiddlewareContainer.prototype;
  if (tapped.has(builder)) return;
  tapped.add(builder);

  after(store, 'insertConfig', (self) => {
    if (watched.has(self.container)) watched.set(self.container, self);
  });
  after(builder, 'apply', (self, middleware, binding) => {
    if (!watched.has(self.routesMapper.container)) return;
    const excluded: unknown[] = [];
    after(binding, 'exclude', (_, routes) => excluded.push(...routes));
    after(binding, 'forRoutes', (_, targets) => {
      const call = { middleware: middleware.flat(), targets, excluded: [...excluded] };
      written.set(self.build().at(-1), call);
    });
  });
}

function after(
  target: any,
  method: string,
  note: (self: any, args: unknown[], result: any) => void,
): void {
  const original = target[method];
  if (typeof original !== 'function') return;
  target[method] = function (this: unknown, ...args: unknown[]): unknown {
    const result = original.apply(this, args);
    try {
      note(this, args, result);
    } catch {
      // What was not noted is read as unknown. The app must boot whatever happens here.
    }
    return result;
  };
}
