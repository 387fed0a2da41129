import { defineRule, groupBy, ts } from '../../../lib/rule-api';
import type { ClassId, TS, VisitorContext } from '../../../lib/rule-api';
import { isAssignment, memberOf } from '../../support/members';
import { insertBefore } from '../../support/source-text';
import { forEachDescendant, unwrap } from '../../support/syntax';

/** A write to a property: of `this` in the class, or else of some other object. */
interface Write {
  name: string;
  class?: ClassId;
}

export const preferReadonlyInjection = defineRule<Write[]>({
  meta: {
    id: 'correctness/prefer-readonly-injection',
    category: 'correctness',
    severity: 'warning',
    impact: 'convention',
    surfaces: ['cli'],
    description: 'An injected dependency is kept in a property that is not readonly.',
    help: 'Add `readonly` to the constructor parameter.',
  },
  createState: () => [],
  compilerVisitors: {
    BinaryExpression(node, context) {
      if (!isAssignment(node)) return;
      if (ts.isObjectLiteralExpression(node.left) || ts.isArrayLiteralExpression(node.left))
        forEachDescendant(node.left, (part) => collectWrite(part, context));
      else collectWrite(node.left, context);
    },
    DeleteExpression: (node, context) => collectWrite(node.expression, context),
    PostfixUnaryExpression: (node, context) => collectWrite(node.operand, context),
    PrefixUnaryExpression({ operator, operand }, context) {
      if (operator === ts.SyntaxKind.PlusPlusToken || operator === ts.SyntaxKind.MinusMinusToken)
        collectWrite(operand, context);
    },
  },
  judge({ states, codebase, report }) {
    const writesByName = groupBy(states.flat(), ({ name }) => name);
    for (const owner of codebase.classes) {
      const mutable = owner.constructorParameters?.filter(
        ({ isProperty, isReadonly }) => isProperty && !isReadonly,
      );
      if (!mutable?.length || !(owner.isBuiltByNest || owner.isController)) continue;
      const family = new Set([owner, ...codebase.subclassesOf(owner)].map(({ id }) => id));
      for (const { name, nameAt } of mutable) {
        const writes = writesByName.get(name) ?? [];
        if (writes.some((write) => write.class && family.has(write.class))) continue;
        report(nameAt, {
          subject: `${owner.name}.${name}`,
          message: `${owner.name} keeps the injected \`${name}\` in a property that is not readonly, so it can be replaced by mistake.`,
          help: `Add \`readonly\` before \`${name}\`.`,
          // A write through another variable may be to this property.
          fix: writes.every((write) => write.class)
            ? { edits: [insertBefore(nameAt, 'readonly ')] }
            : undefined,
        });
      }
    }
  },
});

function collectWrite(target: TS.Node, context: VisitorContext<Write[]>): void {
  const member = memberOf(unwrap(target));
  if (!member) return;
  const isOwn = member.object.kind === ts.SyntaxKind.ThisKeyword;
  context.state.push({
    name: member.name,
    class: isOwn ? context.ownerOf(target)?.class : undefined,
  });
}
