import { defineRule, ts } from '../../../lib/rule-api';
import type { ClassId } from '../../../lib/rule-api';
import { forEachDescendant, unwrap } from '../../support/syntax';

/** The plain names that a constructor passes to `super`, by position. */
type SuperCalls = { class: ClassId; names: string[] }[];

export const noInheritedInjectToken = defineRule<SuperCalls>({
  meta: {
    id: 'correctness/no-inherited-inject-token',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'file',
    tags: ['module-graph'],
    description:
      "A subclass's parameter gets the token that its parent's @Inject gives another parameter.",
    help: "Put an @Inject() on the subclass's parameter too.",
  },
  createState: () => [],
  compilerVisitors: {
    Constructor(node, context) {
      if (!node.body || node.parameters.length === 0 || !node.parent.heritageClauses) return;
      forEachDescendant(node.body, (call) => {
        if (!ts.isCallExpression(call) || call.expression.kind !== ts.SyntaxKind.SuperKeyword)
          return;
        const names = call.arguments
          .map(unwrap)
          .map((argument) => (ts.isIdentifier(argument) ? argument.text : ''));
        context.state.push({ class: context.ownerOf(node)!.class, names });
      });
    },
  },
  checkApp({ app, codebase, states, report }) {
    for (const provider of app.builtProviders) {
      for (const {
        inheritedFrom,
        index = 0,
        name,
        token,
        declaredType,
        at,
      } of provider.injections) {
        if (!inheritedFrom || token.kind === 'unknown' || token.id === declaredType?.id) continue;
        const owner = codebase
          .classById(provider.class)
          ?.lineage.find(({ constructorParameters }) => constructorParameters);
        const parent = codebase.classById(inheritedFrom);
        const own = owner?.constructorParameters?.[index];
        const original = parent?.constructorParameters?.[index];
        const wanted = declaredType?.kind === 'class' ? declaredType.name : undefined;
        // A library's parameter cannot be read, and only Reflector goes by a string of its name.
        const differs = parent
          ? original &&
            own?.writtenType?.text !== original.writtenType?.text &&
            own?.name !== original.name
          : wanted !== undefined && token.id !== `string:${wanted}`;
        if (!at || !owner || !own || !differs) continue;
        const isPassedOn = states
          .flat()
          .some((call) => call.class === owner.id && call.names[index] === name);
        if (isPassedOn) continue;
        const parentName = parent?.name ?? app.model.classes[inheritedFrom]?.name;
        report(at, {
          subject: owner.name,
          message: `\`${name}\` of ${owner.name} gets ${token.name}${wanted ? `, not ${wanted}` : ''}: it inherits the @Inject that ${parentName} has ${original ? `on \`${original.name}\`, ` : ''}at the same position.`,
          help: `Put @Inject(${wanted ?? 'TOKEN'}) on \`${name}\`, or keep the parameters in the order ${parentName} has them.`,
          related: [{ at: original?.at, note: 'the inherited @Inject' }],
        });
      }
    }
  },
});
