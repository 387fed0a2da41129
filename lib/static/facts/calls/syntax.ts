import { ts, type TS } from '../../compiler';
import type { ResultUse } from './file-calls';

/** Parentheses, assertions and `!`, which change no value. */
export function isWrapper(node: TS.Node): node is TS.ParenthesizedExpression {
  const { kind } = node;
  return (
    kind === ts.SyntaxKind.ParenthesizedExpression ||
    kind === ts.SyntaxKind.NonNullExpression ||
    kind === ts.SyntaxKind.AsExpression ||
    kind === ts.SyntaxKind.TypeAssertionExpression ||
    kind === ts.SyntaxKind.SatisfiesExpression
  );
}

export function isFunctionValue(node: TS.Node | undefined): boolean {
  return (
    node?.kind === ts.SyntaxKind.ArrowFunction || node?.kind === ts.SyntaxKind.FunctionExpression
  );
}

/** The `f` of `(0, f)()` too. */
export function calleeOf(node: TS.CallLikeExpression): TS.Node {
  const callee =
    (node as TS.CallExpression).expression ?? (node as TS.TaggedTemplateExpression).tag;
  if (callee.kind !== ts.SyntaxKind.ParenthesizedExpression) return callee;
  const inner = (callee as TS.Node as TS.ParenthesizedExpression).expression;
  const isSequence =
    ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isSequence ? inner.right : callee;
}

/** The `b` of `b`, `a.b` or `a['b']`. Empty where it is computed. */
export function lastNameOf(node: TS.Node): string {
  switch (node.kind) {
    case ts.SyntaxKind.Identifier:
      return (node as TS.Identifier).text;
    case ts.SyntaxKind.PropertyAccessExpression:
      return (node as TS.PropertyAccessExpression).name.text;
    case ts.SyntaxKind.ElementAccessExpression: {
      const key = (node as TS.ElementAccessExpression).argumentExpression;
      return ts.isStringLiteralLike(key) ? key.text : '';
    }
    case ts.SyntaxKind.SuperKeyword:
      return 'super';
    case ts.SyntaxKind.ImportKeyword:
      return 'import';
    default:
      return isWrapper(node) ? lastNameOf(node.expression) : '';
  }
}

export function resultUseOf(node: TS.Node): ResultUse {
  const { parent } = node;
  switch (parent.kind) {
    case ts.SyntaxKind.AwaitExpression:
      return 'awaited';
    case ts.SyntaxKind.ReturnStatement:
    case ts.SyntaxKind.ArrowFunction:
      return 'returned';
    case ts.SyntaxKind.ExpressionStatement:
      return 'dropped';
    case ts.SyntaxKind.VoidExpression:
      return 'voided';
    case ts.SyntaxKind.PropertyAccessExpression:
      return 'chained';
    case ts.SyntaxKind.ElementAccessExpression:
      return (parent as TS.ElementAccessExpression).expression === node ? 'chained' : 'kept';
    case ts.SyntaxKind.CallExpression:
    case ts.SyntaxKind.NewExpression:
      return (parent as TS.CallExpression).expression === node ? 'chained' : 'passed';
    case ts.SyntaxKind.ConditionalExpression:
      return (parent as TS.ConditionalExpression).condition === node ? 'kept' : resultUseOf(parent);
    case ts.SyntaxKind.BinaryExpression: {
      const { right, operatorToken } = parent as TS.BinaryExpression;
      const mayBeResult =
        operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken ||
        operatorToken.kind === ts.SyntaxKind.BarBarToken ||
        operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
      if (!mayBeResult) return 'kept';
      // The left side is tested, so it is not dropped even where the whole is.
      const use = resultUseOf(parent);
      return right === node || use !== 'dropped' ? use : 'kept';
    }
    default:
      return isWrapper(parent) ? resultUseOf(parent) : 'kept';
  }
}
