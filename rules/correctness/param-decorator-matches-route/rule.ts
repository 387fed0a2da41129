import {
  defineRule,
  groupBy,
  type App,
  type HandlerNode,
  type HandlerParameter,
} from '../../../lib/rule-api';
import { httpHandlers, routeNameOf } from '../../support/handlers';
import { assignedMemberOf, memberOf } from '../../support/members';
import { listOf } from '../../support/words';

interface Mismatch {
  readonly handler: HandlerNode;
  readonly parameter: HandlerParameter;
  /** The path's parameters that no `@Param` asks for. */
  readonly unread: readonly string[];
}

export const paramDecoratorMatchesRoute = defineRule<string[]>({
  meta: {
    id: 'correctness/param-decorator-matches-route',
    category: 'correctness',
    severity: 'error',
    description: '@Param() asks for a name that the final path does not define.',
    help: 'Use the same name in @Param() and in the path.',
  },
  createState: () => [],
  compilerVisitors: {
    // A guard or an interceptor may add to `request.params`.
    BinaryExpression(node, { state }) {
      const assigned = assignedMemberOf(node);
      if (assigned && memberOf(assigned.object)?.name === 'params') state.push(assigned.name);
    },
  },
  checkApp({ app, states, report }) {
    const assigned = new Set(states.flat());
    const mismatches = httpHandlers(app).flatMap((handler) => mismatchesOf(app, handler));
    for (const [key = '', group] of groupBy(mismatches, ({ parameter }) => parameter.key)) {
      if (assigned.has(key)) continue;
      // A name that several controllers expect is likely to be in a prefix that cannot be read.
      const mayBeInPrefix =
        !app.knows('prefix') && new Set(group.map(({ handler }) => handler.class)).size > 1;
      for (const { handler, parameter, unread } of group) {
        if (mayBeInPrefix && unread.length === 0) continue;
        report(parameter, {
          message: `@Param('${key}') in ${handler.name}() is always undefined: ${routeNameOf(app, handler)} has no parameter named ${key}.`,
          help:
            unread.length > 0
              ? `Ask for ${listOf(
                  unread.map((name) => `@Param('${name}')`),
                  'or',
                )}, or rename it in the path.`
              : `Add :${key} to the path, or use @Query('${key}') if it comes in the query string.`,
          subject: `${handler.name}(${key})`,
        });
      }
    }
  },
});

function mismatchesOf(app: App, handler: HandlerNode): Mismatch[] {
  const asked = handler.parameters.filter(({ source, key }) => source === 'param' && key);
  if (asked.length === 0) return [];
  const routes = app.routing.routesOf(handler.id);
  if (routes.length === 0 || routes.some((route) => app.routing.rejectionOf(route, 11))) return [];
  const defined = new Set(routes.flatMap((route) => app.routing.parametersOf(route)));
  const unread = [...defined].filter((name) => !asked.some(({ key }) => key === name));
  return asked
    .filter(({ key = '' }) => !defined.has(key))
    .map((parameter) => ({ handler, parameter, unread }));
}
