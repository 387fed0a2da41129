import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, libraryNameOf, ts } from '../../../lib/rule-api';
import type { Expr, TS } from '../../../lib/rule-api';
import { placeNameOf } from '../../support/bodies';
import { lastNameOf, operatorOf, outermostValueOf } from '../../support/syntax';

interface Use {
  scope: Expr;
  name?: string;
}

export const noRequestScopeAbuse = defineRule<Use[]>({
  meta: {
    id: 'performance/no-request-scope-abuse',
    category: 'performance',
    severity: 'warning',
    impact: 'risk',
    tags: ['module-graph'],
    description: 'A provider or controller is request-scoped.',
    help: 'Keep it a singleton and pass request data as arguments or through AsyncLocalStorage, or make it `durable`.',
  },
  createState: () => [],
  compilerVisitors: {
    PropertyAccessExpression(node, context) {
      if (node.name.text !== 'REQUEST') return;
      const { parent } = outermostValueOf(node);
      const isCompared =
        ts.isCaseClause(parent) ||
        (ts.isBinaryExpression(parent) && /^[=!]==?$/.test(operatorOf(parent)));
      if (isCompared || optionBeside(parent, 'durable')?.kind === ts.SyntaxKind.TrueKeyword) return;
      const name = optionBeside(parent, 'provide')?.getText() ?? placeNameOf(node, context);
      context.state.push({ scope: context.describe(node), name });
    },
  },
  judge({ states, codebase, report }) {
    for (const { scope, name } of states.flat()) {
      if (libraryNameOf(codebase.evaluate(scope), COMMON) !== 'Scope.REQUEST') continue;
      report(scope.at, {
        subject: name,
        message: `Scope.REQUEST makes Nest build ${name ?? 'a provider'} anew for every request, along with everything that injects it.`,
      });
    }
  },
});

function optionBeside(entry: TS.Node, key: string): TS.Expression | undefined {
  if (!ts.isPropertyAssignment(entry)) return undefined;
  return entry.parent.properties
    .filter(ts.isPropertyAssignment)
    .find(({ name }) => lastNameOf(name) === key)?.initializer;
}
