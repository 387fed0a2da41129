import { ts, type TS } from '../../lib/rule-api';

export interface Member {
  readonly object: TS.Expression;
  readonly name: string;
}

/** The expression inside parentheses, type assertions and `await`. */
export function innerOf(node: TS.Expression): TS.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isAwaitExpression(node);
  return isWrapper ? innerOf(node.expression) : node;
}

/** `object.name` or `object['name']`. */
export function memberOf(node: TS.Node): Member | undefined {
  if (ts.isPropertyAccessExpression(node))
    return { object: innerOf(node.expression), name: node.name.text };
  if (!ts.isElementAccessExpression(node) || !ts.isStringLiteralLike(node.argumentExpression))
    return undefined;
  return { object: innerOf(node.expression), name: node.argumentExpression.text };
}

export function isAssignment({ operatorToken: { kind } }: TS.BinaryExpression): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function assignedMemberOf(node: TS.BinaryExpression): Member | undefined {
  return isAssignment(node) ? memberOf(node.left) : undefined;
}
