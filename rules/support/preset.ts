import { writes } from '../../lib/rule-api';
import type { AppContext, HandlerNode } from '../../lib/rule-api';

/** The names of middleware that may set each property. */
const SETTERS: ReadonlyMap<string, RegExp> = new Map([
  ['user', /passport|session|jwt|auth|user|clerk|oidc|token/i],
  ['file', /mult|upload/i],
  ['files', /mult|upload/i],
]);

/** Whether middleware, a session or a service may put the property on a handler's request before any guard. */
export function presetTestOf(
  { app, codebase, calls }: Pick<AppContext, 'app' | 'codebase' | 'calls'>,
  property: string,
): (handler: HandlerNode) => boolean {
  const { settings, middleware } = app.model;
  const bound = middleware.flatMap((binding) => binding.middleware);
  // Guards, interceptors and strategies write only where they are bound.
  const writers = calls
    .requestUsesOf(property)
    .filter((use) => writes(use, property))
    .map(({ owner }) => owner.class)
    .filter(
      (writer) =>
        !writer?.isGuard &&
        !writer?.findMethod('intercept') &&
        !(writer?.foreignBase && writer.findMethod('validate')),
    );
  const isWriter = (one: (typeof bound)[number]): boolean =>
    codebase.classById(one.class)?.lineage.some((it) => writers.includes(it)) ?? false;
  const maySet = ({ name }: { name: string }): boolean =>
    SETTERS.get(property)?.test(name) ?? false;
  const isEverywhere =
    writers.some((writer) => !bound.some((one) => writer && one.class === writer.id)) ||
    (SETTERS.has(property) && !app.knows('middleware')) ||
    settings.adapterMiddleware.some(maySet);

  return (handler) => {
    const routes = app.routing.routesOf(handler.id);
    const bindings =
      routes.length === 0
        ? middleware
        : [
            ...routes.flatMap((route) => app.routing.middlewareOf(route)),
            ...middleware.filter(({ known }) => !known),
          ];
    return (
      isEverywhere ||
      bindings.some((binding) => binding.middleware.some((one) => isWriter(one) || maySet(one)))
    );
  };
}
