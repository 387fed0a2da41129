import type { AdapterMiddleware } from '../../../model/app-model';
import { memoizeWeakly, uniqueBy } from '../../../model/collections';
import { NEUTRAL_VERSION, type MiddlewareBinding, type RouteNode } from '../../../model/handlers';
import type { App } from '../../../model/queries';
import { dialectsOf, readPath } from '../../../model/routing/dialect';
import { isPattern, samplesOf } from '../../../model/routing/pattern';
import { createRequestMiddleware } from '../../../model/routing/request-middleware';
import type { Step } from './pipeline';
import { knowsPaths, type Request } from './request';

type Mounted = AdapterMiddleware | MiddlewareBinding;

const middlewareIn = memoizeWeakly((app: App) => createRequestMiddleware(app.model));
/** What `samplesOf` first puts for a parameter. */
const ANY = '~';

/** What one request meets, in order. */
export function middlewareForRequest(app: App, request: Request): Step[] {
  return mountedIn(app).flatMap((mounted) => {
    const times = timesOf(app, mounted, request);
    const doubt =
      doubtAbout(app, mounted, request) ??
      (new Set(times).size > 1 ? 'It depends on the adapter or the version of Nest.' : undefined);
    return Array.from({ length: Math.max(...times) }, (_, index) =>
      stepsOf(app, mounted, doubt, index > 0 ? 'Again, for another of its routes.' : undefined),
    ).flat();
  });
}

/** What any request for the route may meet, with an example where not all do. */
export function middlewareForRoute(app: App, route: RouteNode): Step[] {
  const requests = requestsFor(app, route);
  return mountedIn(app).flatMap((mounted) => {
    const runs = (request: Request): boolean => timesOf(app, mounted, request).some(Boolean);
    const [met, missed] = [requests.find(runs), requests.find((one) => !runs(one))];
    if (!met) return [];
    const note =
      missed &&
      (met === requests[0]
        ? `Not for some requests, such as ${exampleOf(missed)}.`
        : `Only for some requests, such as ${exampleOf(met)}.`);
    return stepsOf(app, mounted, doubtAbout(app, mounted, met), note);
  });
}

function mountedIn({ model }: App): Mounted[] {
  const used = model.settings.adapterMiddleware.filter(({ role }) => role !== 'error-handler');
  return [...used, ...model.middleware];
}

function timesOf(app: App, mounted: Mounted, request: Request): number[] {
  if ('module' in mounted) return mounted.known ? middlewareIn(app).timesOf(mounted, request) : [1];
  if (!knowsPaths(app) && !request.sent) return [1];
  return middlewareIn(app).timesOf(mounted, { ...request, url: request.sent ?? request.url });
}

function doubtAbout(app: App, mounted: Mounted, request: Request): string | undefined {
  if ('module' in mounted) {
    if (!mounted.known) return 'Its routes are computed.';
  } else if (mounted.role === 'plugin') return 'A plugin may add hooks.';
  else if (mounted.pathUnknown) return 'Its path is computed.';
  else if (mounted.paths && !knowsPaths(app) && !request.sent)
    return 'It depends on the prefix or version, which is not known.';
  const isConditional =
    mounted.conditional ?? ('module' in mounted && app.module(mounted.module).conditional);
  return isConditional ? 'It is bound under a condition.' : undefined;
}

function stepsOf(app: App, mounted: Mounted, doubt?: string, note?: string): Step[] {
  if ('module' in mounted) {
    const level = app.module(mounted.module).name;
    return mounted.middleware.map(({ name, at }) => ({ name, at, level, doubt, note }));
  }
  const { name, at, role, paths = [] } = mounted;
  const level = role ? 'app.register()' : `app.use(${paths.map((one) => `'${one}'`).join(', ')})`;
  return [{ name, at, level, doubt, note }];
}

/** The route's requests that middleware can tell apart, the most ordinary first. */
function requestsFor(app: App, route: RouteNode): Request[] {
  const { model } = app;
  const pattern = dialectsOf(model)
    .map((dialect) => readPath(route.path, dialect))
    .find(isPattern);
  if (!pattern) return [];
  const own = samplesOf(pattern);
  const others = mountedIn(app)
    .flatMap(middlewareIn(app).samplesOf)
    .flatMap((other) => [other, ...own.map((one) => filledFrom(one, other))]);
  const named = model.middleware
    .flatMap(({ paths, excluded }) => [...paths, ...excluded])
    .concat(model.routes)
    .map(({ method }) => method);
  const methods =
    route.method === 'ALL'
      ? new Set(['GET', 'POST', 'PUT', 'PATCH', ...named])
      : new Set([route.method]);
  methods.delete('ALL');
  const all = uniqueBy([...own, ...others], String)
    .filter((url) => pattern.test(url))
    .flatMap((url) =>
      [...methods].flatMap((method) =>
        (route.versions ?? [NEUTRAL_VERSION]).map((version) => ({ method, url, version })),
      ),
    );
  const answered = all.filter((request) => app.routing.match(request) === route);
  // None is where the route is shadowed, or asks for a host.
  return answered.length > 0 ? answered : all;
}

/** `/~/a` and `/b/~` give `/b/a`. */
function filledFrom(url: string, other: string): string {
  const segments = other.split('/');
  return url
    .split('/')
    .map((segment, index) => (segment === ANY && segments[index]) || segment)
    .join('/');
}

function exampleOf({ method, url }: Request): string {
  return `${method} ${url.replaceAll(ANY, '42')}`;
}
