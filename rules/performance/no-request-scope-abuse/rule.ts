import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, libraryNameOf, ts } from '../../../lib/rule-api';
import type { App, Expr, TS } from '../../../lib/rule-api';
import { placeNameOf } from '../../support/bodies';
import { nameOf } from '../../support/names';
import { lastNameOf, operatorOf, outermostValueOf } from '../../support/syntax';
import { countOf, listOf } from '../../support/words';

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
  judge({ states, apps, codebase, report }) {
    for (const { scope, name } of states.flat()) {
      if (libraryNameOf(codebase.evaluate(scope), COMMON) !== 'Scope.REQUEST') continue;
      const spread = new Set(apps.flatMap((app) => dependentsOf(app, scope.at.file, name)));
      const others =
        spread.size > 0
          ? `, and the scope spreads to ${countOf(spread.size, 'class', 'classes')}: ${listOf(spread)}`
          : ', along with anything that injects it';
      report(scope.at, {
        subject: name,
        message: `Scope.REQUEST makes Nest build ${name ?? 'a provider'} anew for every request${others}.`,
      });
    }
  },
});

/** What injects the provider that is declared in this file under this name, at any remove. */
function dependentsOf(app: App, file: string, name = ''): string[] {
  const sources = app.builtProviders.filter(
    (provider) =>
      provider.scope === 'request' &&
      [provider, app.classOf(provider)].some((one) => one?.at?.file === file) &&
      [provider.name, nameOf(app, provider), provider.token.name].includes(
        name.replace(/^['"]|['"]$/g, ''),
      ),
  );
  const reached = new Set(sources);
  for (const one of reached) app.wiring.consumersOf(one).forEach((next) => reached.add(next));
  return [...reached].slice(sources.length).map((provider) => nameOf(app, provider));
}

function optionBeside(entry: TS.Node, key: string): TS.Expression | undefined {
  if (!ts.isPropertyAssignment(entry)) return undefined;
  return entry.parent.properties
    .filter(ts.isPropertyAssignment)
    .find(({ name }) => lastNameOf(name) === key)?.initializer;
}
