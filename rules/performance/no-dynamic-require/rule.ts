import { defineRule, ts } from '../../../lib/rule-api';
import { briefTextOf } from '../../support/bodies';
import { unwrap } from '../../support/syntax';

export const noDynamicRequire = defineRule({
  meta: {
    id: 'performance/no-dynamic-require',
    category: 'performance',
    severity: 'warning',
    description: 'require() is given a computed path.',
    help: 'Import the candidates statically and pick one from a map, or use `await import()`.',
  },
  compilerVisitors: {
    CallExpression(node, context) {
      const { expression: callee } = node;
      if (!ts.isIdentifier(callee) || callee.text !== 'require') return;
      const [path] = node.arguments;
      if (!path || ts.isStringLiteralLike(unwrap(path)) || context.localDeclarationOf(callee))
        return;
      context.report(
        node,
        `${briefTextOf(node)} loads a computed path, which bundlers cannot follow and which blocks the event loop while the file loads.`,
      );
    },
  },
});
