import type { RouteNode } from '../model/handlers';
import { hostsOf, isListOfOne, pathsOf, versionsOf } from './mappings';
import { metadata } from './nest';
import type { Nest, NestModule, Version } from './nest-types';
import { listOf, methodsOf } from './reflection';
import { routerPathsOf } from './router-entries';

const URI_VERSIONING = 0;

/** Names the handler that a route belongs to. */
type HandlerOf = (module: NestModule, controller: Function, method: string) => string;

/** Walks controllers, paths and methods as Nest's router explorer does, and asks it for the paths. */
export function readRoutes(nest: Nest, handlerOf: HandlerOf): RouteNode[] {
  const routerPathOf = routerPathsOf(nest);
  const routes: RouteNode[] = [];
  for (const module of nest.modules) {
    for (const { metatype: controller } of module.controllers.values()) {
      if (!controller) continue;
      const modulePath = routerPathOf(module);
      const hosts = hostsOf(controller);
      const methods = methodsOf(controller);
      for (const ctrlPath of pathsOf(controller) ?? []) {
        for (const [name, callback] of methods) {
          for (const route of methodRoutes(nest, controller, callback, { modulePath, ctrlPath })) {
            routes.push({ ...route, handler: handlerOf(module, controller, name), hosts });
          }
        }
      }
    }
  }
  return nest.inRegistrationOrder(routes);
}

function methodRoutes(
  nest: Nest,
  controller: Function,
  callback: Function,
  { modulePath, ctrlPath }: { modulePath?: string; ctrlPath: string },
): Omit<RouteNode, 'handler'>[] {
  const paths = pathsOf(callback);
  if (!paths) return [];
  const requestMethod = metadata<number>('method', callback) ?? 0;
  const method = nest.methodName(requestMethod);
  const versioningOptions = nest.config.getVersioning();
  const controllerVersion =
    versioningOptions &&
    (metadata<Version>('__version__', controller) ?? versioningOptions.defaultVersion);
  const methodVersion = metadata<Version>('__version__', callback);
  const version = versioningOptions && (methodVersion || controllerVersion);
  const shared = {
    globalPrefix: nest.config.getGlobalPrefix(),
    modulePath,
    ctrlPath,
    controllerVersion,
    methodVersion,
    versioningOptions,
  };

  return paths.flatMap((methodPath) =>
    nest.pathsOf({ ...shared, methodPath }, requestMethod).map((path, index) => {
      // A version in the URI gives one path for each version, in their order.
      const inUri = version && versioningOptions?.type === URI_VERSIONING;
      const versions = versionsOf(inUri ? listOf(version)[index] : version);
      return {
        name: `${method} ${path}`,
        method,
        path,
        versions,
        listsOneVersion: isListOfOne(version),
      };
    }),
  );
}
