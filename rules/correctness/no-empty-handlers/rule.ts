import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule } from '../../../lib/rule-api';
import type { SourceMethod } from '../../../lib/rule-api';
import { isDecorated, methodAt, type MethodRef } from '../../support/bodies';

export const noEmptyHandlers = defineRule<MethodRef[]>({
  meta: {
    id: 'correctness/no-empty-handlers',
    category: 'correctness',
    severity: 'warning',
    impact: 'convention',
    description: 'A route handler has no statements.',
    help: 'Implement the handler, or remove it.',
  },
  createState: () => [],
  compilerVisitors: {
    MethodDeclaration(node, context) {
      const owner =
        node.body?.statements.length === 0 && isDecorated(node) && context.ownerOf(node);
      if (owner) context.state.push(owner);
    },
  },
  judge({ states, codebase, report }) {
    for (const ref of states.flat()) {
      const method = methodAt(codebase, ref);
      if (
        !method ||
        !method.routeDecorator ||
        isAnsweredByDecorators(method) ||
        method.isOverridden
      )
        continue;
      const subject = `${method.owner.name}.${method.name}`;
      report(method, {
        subject,
        message: `${subject}() is empty, so its route reports success and does nothing.`,
        help: `Implement ${method.name}(), throw a NotImplementedException from it, or remove it.`,
      });
    }
  },
});

/** A Passport guard redirects, an interceptor replies, or the status is the whole answer. */
function isAnsweredByDecorators(method: SourceMethod): boolean {
  if (method.decorator(COMMON, 'UseInterceptors', 'Redirect', 'Render', 'Head', 'Options'))
    return true;
  const changesData =
    method.parameters.length > 0 && method.decorator(COMMON, 'Put', 'Patch', 'Delete');
  if (method.decorator(COMMON, 'UseGuards') && !changesData) return true;
  if (method.parameters.length === 0 && method.decorator(COMMON, 'HttpCode')) return true;
  return method.decorators.some(({ package: from }) => from === undefined);
}
