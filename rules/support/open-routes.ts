import { wordsOf } from '../../lib/rule-api';
import type { App, Codebase, HandlerNode, Problem } from '../../lib/rule-api';
import { routeNameOf } from './names';

const MARK =
  /\b(?:public|anonymous|unprotected|unauthenticated|(?:skip|no|optional|without) (?:jwt )?auth|health check)\b/;
/** What a visitor does before having an account, and what other machines call. */
const OPEN_PATH =
  /\b(?:log ?in|log ?out|sign ?(?:in|up|out)|register|forgot|reset password|password reset|callback|webhooks?|oauth|sso|healthz?|healthcheck|livez?|liveness|readyz?|readiness|ping|public|well known|robots|sitemap|favicon)\b/;
const OPEN_UNDER_AUTH = /\bauth\b.*\b(?:confirm|verify|reset|refresh|token|otp|activate|resend)\b/;
const AUTHENTICATES = /auth(?!or(?!i))|jwt|token|api-?key|protect|signature|clerk/i;

/** The same from each rule that finds the route open, so that it is shown once. */
export function openRouteCause(handler: HandlerNode, app: App): Problem['cause'] {
  return { message: `Anyone can call ${handler.name}() through ${routeNameOf(app, handler)}.` };
}

export function isMarkedPublic(handler: HandlerNode, codebase: Codebase): boolean {
  const declaration = codebase.classById(handler.class);
  const marks = [
    ...handler.metadata.flatMap(({ name, key }) => [name, key.name]),
    ...(declaration?.lineage.flatMap((owner) => owner.writtenDecorators) ?? []).filter(isMark),
    ...(declaration?.findMethod(handler.method)?.writtenDecorators ?? []).filter(isMark),
  ];
  return marks.some((name) => MARK.test(wordsOf(name)));
}

/** The route is of a kind that must be public. */
export function isMeantToBeOpen(handler: HandlerNode, app: App): boolean {
  const declared = [...(handler.http?.controllerPaths ?? []), ...(handler.http?.paths ?? [])];
  const isHome = handler.http?.method === 'GET' && declared.every((path) => /^\/?$/.test(path));
  const paths = app.routing.routesOf(handler.id).map(({ path }) => path);
  const words = wordsOf([...paths, ...declared].join(' ').replace(/:\w+/g, ''));
  return (
    (isHome && !app.module(handler.module).routerPath) ||
    OPEN_PATH.test(words) ||
    OPEN_UNDER_AUTH.test(words)
  );
}

/** `@Public()` is a mark, and `@UserPublicDoc()` is not. */
function isMark(name: string): boolean {
  return (
    wordsOf(name)
      .replace(MARK, '')
      .replace(/\b(?:is|allow|route|endpoint|api|access)\b/g, '')
      .trim() === ''
  );
}

/** Middleware or the handler itself checks who is calling. */
export function isAuthenticatedOtherwise(handler: HandlerNode, app: App): boolean {
  const { middleware, settings } = app.model;
  const bindings = [
    ...app.routing.routesOf(handler.id).flatMap((route) => app.routing.middlewareOf(route)),
    ...middleware.filter((binding) => !binding.known),
  ];
  const names = [
    ...bindings.flatMap((binding) => binding.middleware).map(({ name }) => name),
    ...settings.adapterMiddleware.map(({ name }) => name),
    ...handler.parameters.map(({ source, key }) => (source === 'headers' && key) || ''),
  ];
  return names.some((name) => AUTHENTICATES.test(name));
}
