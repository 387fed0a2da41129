import { decoratorThat } from '../../../lib/libraries/aspects/dtos';
import {
  defineRule,
  groupBy,
  hasUnknownDecorator,
  hasValidator,
  isValidationPipe,
  type App,
  type Codebase,
  type DtoProperty,
  type HandlerNode,
  type HandlerParameter,
  type SourceClass,
} from '../../../lib/rule-api';
import { assignedMemberOf, memberOf } from '../../support/members';
import { listOf } from '../../support/words';
import { routeNameOf } from '../../support/names';

interface Mismatch {
  readonly handler: HandlerNode;
  readonly parameter: HandlerParameter;
  readonly key: string;
  /** The class of a `@Param()` without a name, whose property `key` is. */
  readonly dto?: SourceClass;
  /** The path's parameters that no `@Param` asks for. */
  readonly unread: readonly string[];
}

export const paramDecoratorMatchesRoute = defineRule<string[]>({
  meta: {
    id: 'correctness/param-decorator-matches-route',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'file',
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
  checkApp({ app, codebase, states, report }) {
    const assigned = new Set(states.flat());
    const mismatches = app.httpHandlers.flatMap((handler) => mismatchesOf(app, codebase, handler));
    for (const [key, group] of groupBy(mismatches, (mismatch) => mismatch.key)) {
      if (assigned.has(key)) continue;
      // A name that several controllers expect is likely to be in a prefix that cannot be read.
      const mayBeInPrefix =
        !app.knows('prefix') && new Set(group.map(({ handler }) => handler.class)).size > 1;
      for (const { handler, parameter, dto, unread } of group) {
        if (mayBeInPrefix && unread.length === 0) continue;
        report(parameter, {
          message: `${dto ? `${dto.name}.${key}` : `@Param('${key}')`} in ${handler.name}() is always undefined: ${routeNameOf(app, handler)} has no parameter named ${key}.`,
          help:
            unread.length > 0
              ? `Ask for ${listOf(
                  unread.map((name) => (dto ? name : `@Param('${name}')`)),
                  'or',
                )}, or rename it in the path.`
              : `Add :${key} to the path, or use @Query('${key}') if it comes in the query string.`,
          subject: `${handler.name}(${key})`,
        });
      }
    }
  },
});

function mismatchesOf(app: App, codebase: Codebase, handler: HandlerNode): Mismatch[] {
  const asked = handler.parameters.flatMap((parameter) =>
    namesAskedBy(codebase, handler, parameter),
  );
  if (asked.length === 0) return [];
  const routes = app.routing.routesOf(handler.id);
  if (routes.length === 0 || routes.some((route) => app.routing.rejectionOf(route, 11))) return [];
  const defined = new Set(routes.flatMap((route) => app.routing.parametersOf(route)));
  const unread = [...defined].filter((name) => !asked.some(({ key }) => key === name));
  // A class may be shared by routes that each have some of its properties.
  return asked
    .filter(({ key, dto }) => !defined.has(key) && (!dto || unread.length > 0))
    .map((one) => ({ ...one, unread }));
}

function namesAskedBy(
  codebase: Codebase,
  handler: HandlerNode,
  parameter: HandlerParameter,
): Omit<Mismatch, 'unread'>[] {
  const { source, key, keyUnknown, type, pipes } = parameter;
  if (source !== 'param' || keyUnknown) return [];
  if (key) return [{ handler, parameter, key }];
  const dto = pipes.every(isValidationPipe) ? codebase.classById(type.id) : undefined;
  const properties = dto ? dto.dtoProperties : [];
  // These may fill a property from another name.
  const isRenaming = (one: DtoProperty): boolean =>
    hasUnknownDecorator(one) || decoratorThat(one, 'exposes', 'transforms') !== undefined;
  const isRequired = (one: DtoProperty): boolean =>
    hasValidator(one) &&
    !one.partial &&
    !one.declaration.optional &&
    !one.declaration.initializer &&
    !decoratorThat(one, 'allows-absence');
  return properties
    .filter((one) => isRequired(one) && !isRenaming(one))
    .map(({ declaration }) => ({ handler, parameter, key: declaration.name, dto }));
}
