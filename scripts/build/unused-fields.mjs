// The parser also prepares each node for the checker and the emitter, which the engine never runs.
import { ts } from './compiler.mjs';

const FILLED_LATER = new Set(
  'symbol localSymbol locals nextContainer flowNode endFlowNode returnFlowNode emitNode original'.split(
    ' ',
  ),
);

/** Whether the statement does only that. `lib/static/facts/parse.ts` covers the one case it matters. */
export function preparesUnusedField(node) {
  if (!ts.isExpressionStatement(node)) return false;
  const { expression } = node;
  if (ts.isCallExpression(expression))
    return expression.expression.text === 'aggregateChildrenFlags';
  if (!ts.isBinaryExpression(expression)) return false;
  const field = expression.left.name?.text;
  const isOfConstructor = expression.left.expression?.kind === ts.SyntaxKind.ThisKeyword;
  if (field === 'transformFlags') return !isOfConstructor;
  return FILLED_LATER.has(field) && ts.isVoidExpression(expression.right);
}
