import type { AppModel } from '../app-model';
import { groupBy, memoize, once } from '../collections';
import type { RouteNode } from '../handlers';
import type { Routing } from '../queries';
import { certaintyOf, type Certainty } from './certainty';
import { dialectsOf, nearestMajor, readPath, type Dialect } from './dialect';
import { createExpressTable } from './express-table';
import { createFastifyTable } from './fastify-table';
import { createMiddlewareMatcher, type MiddlewareMatcher } from './middleware';
import { isPattern, type Reading } from './pattern';
import type { ReadRoute, RouteTable } from './table';

interface Router {
  readonly dialect: Dialect;
  readonly read: ReadRoute;
  readonly table: RouteTable;
  readonly middleware: MiddlewareMatcher;
}

/** Asks every router the app may have, and answers only what they agree on. */
export function createRouting(model: AppModel): Routing {
  const routers = once(() => {
    const certainty = certaintyOf(model);
    return dialectsOf(model).map((dialect) => createRouter(model, dialect, certainty));
  });
  const byHandler = once(() => groupBy(model.routes, (route) => route.handler));

  /** A router that refuses the path serves nothing, so it has no say in how it is served. */
  const routersServing = (route: RouteNode): Router[] =>
    routers().filter((router) => isPattern(router.read(route)));
  const agreedOn = (question: 'duplicateOf' | 'clashOf' | 'shadowOf'): Routing['shadowOf'] =>
    memoize((route: RouteNode) =>
      unanimous(routersServing(route), (router) => router.table[question](route)),
    );
  const rejection = (read: (router: Router) => Reading, leastMajor = 0): string | undefined => {
    const least = model.nestMajor === undefined ? nearestMajor(leastMajor) : 0;
    const [first, ...others] = routers()
      .filter(({ dialect }) => dialect.major >= least)
      .map(read);
    return !first || isPattern(first) || others.some(isPattern) ? undefined : first.rejection;
  };

  return {
    inMatchOrder: () => routers()[0]?.table.inMatchOrder() ?? model.routes,
    routesOf: (handler) => byHandler().get(handler) ?? [],
    duplicateOf: agreedOn('duplicateOf'),
    clashOf: agreedOn('clashOf'),
    shadowOf: agreedOn('shadowOf'),
    rejectionOf: (route, leastMajor) => rejection((router) => router.read(route), leastMajor),
    rejectionOfTarget: (target, leastMajor) =>
      rejection((router) => router.middleware.readTarget(target), leastMajor),
    parametersOf(route) {
      const patterns = routers()
        .map((router) => router.read(route))
        .filter(isPattern);
      return [...new Set(patterns.flatMap((pattern) => pattern.parameters))];
    },
    middlewareOf: memoize((route: RouteNode) => {
      const serving = routersServing(route);
      return model.middleware.filter(
        (binding) =>
          serving.length > 0 &&
          serving.every(({ middleware }) => middleware.runsFor(binding, route)),
      );
    }),
    mayMatchRoute: (target) =>
      routers().some(({ middleware }) =>
        model.routes.some((route) => middleware.mayMeet(target, route)),
      ),
    match(request) {
      const url = request.url.replace(/^\w+:\/\/[^/]*|[?#].*$/g, '') || '/';
      const method = request.method.toUpperCase();
      const starting = routers().filter(({ read }) => model.routes.map(read).every(isPattern));
      return unanimous(starting.length > 0 ? starting : routers(), ({ table }) =>
        table.match({ ...request, url, method }),
      );
    },
  };
}

function createRouter(model: AppModel, dialect: Dialect, certainty: Certainty): Router {
  const readOnce = memoize((path: string) => readPath(path, dialect));
  const read: ReadRoute = (route) => readOnce(route.path);
  const createTable = dialect.adapter === 'express' ? createExpressTable : createFastifyTable;
  return {
    dialect,
    read,
    table: createTable(model, dialect, read, certainty),
    middleware: createMiddlewareMatcher(model, dialect, read, certainty),
  };
}

function unanimous<Answer>(
  [first, ...others]: readonly Router[],
  ask: (router: Router) => Answer | undefined,
): Answer | undefined {
  const answer = first && ask(first);
  return answer && others.every((router) => ask(router) === answer) ? answer : undefined;
}
