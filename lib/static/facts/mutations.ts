import { ts, type TS } from '../compiler';
import type { Mutation } from './file-facts';
import type { Lowering } from './lower-expression';
import { enclosingFunctionOf, localDeclarationOf } from './scope';

const MUTATORS = new Set(['push', 'unshift', 'splice', 'pop', 'shift', 'sort', 'reverse']);

/** The change this node makes to one of the `watched` variables or static properties, if any. */
export function mutationOf(
  node: TS.BinaryExpression | TS.CallExpression,
  watched: ReadonlySet<string>,
  lowering: Lowering,
): Mutation | undefined {
  const target = targetOf(node);
  const name = target && watchedNameOf(target, watched);
  if (!name) return undefined;
  const isPlainPush =
    ts.isCallExpression(node) &&
    (node.expression as TS.PropertyAccessExpression).name.text === 'push' &&
    ts.isIdentifier(target) &&
    !enclosingFunctionOf(node) &&
    !ts.findAncestor(node, (outer) => ts.isIterationStatement(outer, false));
  return isPlainPush ? { name, pushed: lowering.all(node.arguments) } : { name };
}

function targetOf(node: TS.BinaryExpression | TS.CallExpression): TS.Expression | undefined {
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment
      ? node.left
      : undefined;
  }
  const callee = node.expression;
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  if (MUTATORS.has(callee.name.text)) return callee.expression;
  return callee.name.text === 'assign' ? node.arguments[0] : undefined;
}

function watchedNameOf(target: TS.Expression, watched: ReadonlySet<string>): string | undefined {
  let node = target;
  let firstKey: string | undefined;
  while (
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isNonNullExpression(node)
  ) {
    if (ts.isPropertyAccessExpression(node)) firstKey = `.${node.name.text}`;
    node = node.expression;
  }
  if (ts.isIdentifier(node) && watched.has(node.text) && !localDeclarationOf(node))
    return node.text;
  return firstKey !== undefined && watched.has(firstKey) ? firstKey : undefined;
}
