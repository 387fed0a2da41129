import type { App, Codebase, HandlerNode, RouteNode, SourceMethod } from '../../lib/rule-api';

/** A microservice or a standalone context loads controllers, but registers no routes. */
export function servesHttp({ model }: App): boolean {
  return model.kind === 'http' || model.kind === 'library';
}

export function servedRoutes(app: App): readonly RouteNode[] {
  return servesHttp(app) ? app.model.routes : [];
}

export function httpHandlers(app: App): HandlerNode[] {
  return servesHttp(app) ? app.model.handlers.filter(({ kind }) => kind === 'http') : [];
}

export function sourceMethodOf(codebase: Codebase, handler: HandlerNode): SourceMethod | undefined {
  return codebase.classById(handler.class)?.findMethod(handler.method);
}

/** Whether it is in the app whatever the environment. */
export function isAlwaysLoaded(app: App, handler: HandlerNode): boolean {
  return !handler.conditional && !app.module(handler.module).conditional;
}

/** `GET /users/:id` where the route is known, else `UsersController.findOne()`. */
export function routeNameOf(app: App, handler: HandlerNode): string {
  return app.routing.routesOf(handler.id)[0]?.name ?? `${handler.name}()`;
}
