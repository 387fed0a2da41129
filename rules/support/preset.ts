import { writes } from '../../lib/rule-api';
import type { AppContext, HandlerNode } from '../../lib/rule-api';

const MAY_SIGN_IN = /passport|session|jwt|auth|user|clerk|oidc|token/i;

/** Whether middleware, a session or a service may put the property on a handler's request before any guard. */
export function presetTestOf(
  { app, codebase, calls }: Pick<AppContext, 'app' | 'codebase' | 'calls'>,
  property: string,
): (handler: HandlerNode) => boolean {
  const { settings, middleware } = app.model;
  const bound = middleware.flatMap((binding) => binding.middleware);
  const writers = calls
    .requestUsesOf(property)
    .filter((use) => writes(use, property))
    .map(({ owner }) => owner.class)
    .filter((writer) => !writer?.isGuard && !writer?.findMethod('intercept'));
  const isWriter = (one: (typeof bound)[number]): boolean =>
    codebase.classById(one.class)?.lineage.some((it) => writers.includes(it)) ?? false;
  const maySignIn = ({ name }: { name: string }): boolean =>
    property === 'user' && MAY_SIGN_IN.test(name) && !/initialize$/.test(name);
  const isEverywhere =
    writers.some((writer) => !bound.some((one) => writer && one.class === writer.id)) ||
    (property === 'user' && !app.knows('middleware')) ||
    settings.adapterMiddleware.some(maySignIn);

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
      bindings.some((binding) => binding.middleware.some((one) => isWriter(one) || maySignIn(one)))
    );
  };
}
