import { constrainsRoute } from '../../../lib/libraries/aspects/decorators';
import {
  defineRule,
  uniqueBy,
  type AppContext,
  type HandlerNode,
  type Problem,
  type RouteNode,
} from '../../../lib/rule-api';

export const noDuplicateRoutes = defineRule({
  meta: {
    id: 'correctness/no-duplicate-routes',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'file',
    description: 'Two handlers are registered for the same method, path and version.',
    help: 'Give one of the handlers another path, method or version, or remove it.',
  },
  checkApp(context) {
    const { app } = context;
    const faults = app.servedRoutes.flatMap((route) => {
      const clash = app.routing.clashOf(route);
      const earlier = clash ?? app.routing.duplicateOf(route);
      const problem = earlier && problemOf(context, route, earlier, clash !== undefined);
      return problem ? [{ route, problem }] : [];
    });
    const fatalFirst = faults.toSorted((a, b) => Number(b.problem.fatal) - Number(a.problem.fatal));
    for (const { route, problem } of uniqueBy(fatalFirst, (fault) => fault.route.handler)) {
      const at = app.handler(route.handler).methodAt ?? route.at;
      context.report({ name: route.name, at }, problem);
    }
  },
});

function problemOf(
  context: AppContext,
  route: RouteNode,
  earlier: RouteNode,
  clashes: boolean,
): Problem | undefined {
  const { app, codebase } = context;
  const [first, second] = [app.handler(earlier.handler), app.handler(route.handler)];
  if (first === second && !clashes) return undefined;
  const isConstrained = (handler: HandlerNode): boolean =>
    codebase.methodOf(handler)?.decorators.some(constrainsRoute) ?? false;
  if (isConstrained(first) || isConstrained(second)) return undefined;

  const [firstModule, secondModule] = [
    app.module(first.module).name,
    app.module(second.module).name,
  ];
  const listedTwice =
    first !== second && first.class === second.class && first.method === second.method;
  const throws = clashes && !hasConflictPolicy(context);
  const other = earlier.name === route.name ? 'it' : earlier.name;
  const fact = listedTwice
    ? `${route.name} is registered twice, because ${firstModule} and ${secondModule} both list its controller`
    : `${second.name}() declares ${route.name}, but ${first.name}() already takes ${other}`;
  return {
    message: `${fact}: ${throws ? 'Fastify refuses the second route and the app does not start' : 'only one of them ever answers'}.`,
    help: listedTwice
      ? `Remove ${app.classOf(second)?.name} from the controllers of ${secondModule}.`
      : helpFor(route, earlier, second, clashes),
    related: [{ at: earlier.at, note: 'registered here first' }],
    fatal:
      throws &&
      app.model.kind === 'http' &&
      app.isAlwaysLoaded(first) &&
      app.isAlwaysLoaded(second),
  };
}

function helpFor(
  route: RouteNode,
  earlier: RouteNode,
  handler: HandlerNode,
  clashes: boolean,
): string {
  if (route.method === 'HEAD' && earlier.method === 'GET') {
    return `Move ${handler.method}() above the GET handler, for which Fastify adds a HEAD route of its own.`;
  }
  if (clashes && route.hosts?.join() !== earlier.hosts?.join()) {
    return `Give ${handler.method}() another path: Fastify's router does not see a controller's host.`;
  }
  return `Give ${handler.method}() another path, method or version, or remove it.`;
}

/** Given a `routeConflictPolicy`, Nest 12 keeps the duplicate from Fastify and decides itself. */
function hasConflictPolicy({ app, readText }: AppContext): boolean {
  const { at, nestMajor = 12 } = app.model;
  return (
    nestMajor >= 12 && at !== undefined && /\brouteConflictPolicy\b/.test(readText(at.file) ?? '')
  );
}
