import { memoizeWeakly, ts, wordsOf } from '../../lib/rule-api';
import type { TS } from '../../lib/rule-api';

/** Parentheses, assertions and `!`, which change no value. */
function isWrapper(node: TS.Node): node is TS.ParenthesizedExpression {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

export function unwrap(expression: TS.Node): TS.Node {
  let node = expression;
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The outermost expression that may have the node's value, through `??`, `||`, `&&` and `?:`. */
export function outermostValueOf(expression: TS.Node): TS.Node {
  let node = expression;
  while (isWrapper(node.parent) || branchesOf(node.parent).includes(node)) node = node.parent;
  return node;
}

/** The operands that a `??`, `||`, `&&` or `?:` may give as its value. */
export function branchesOf(node: TS.Node): TS.Node[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return [];
  if (operatorOf(node) === '&&') return [node.right];
  return ['??', '||'].includes(operatorOf(node)) ? [node.left, node.right] : [];
}

export function operatorOf(node: TS.BinaryExpression): string {
  return ts.tokenToString(node.operatorToken.kind) ?? '';
}

/** The `b` of `b`, `'b'`, `a.b` or `a['b']`. */
export function lastNameOf(node: TS.Node | undefined): string | undefined {
  if (!node) return undefined;
  if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) return node.text;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (isWrapper(node)) return lastNameOf(node.expression);
  const isKeyed =
    ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression);
  return isKeyed ? lastNameOf(node.argumentExpression) : undefined;
}

const renamesOf = memoizeWeakly(
  (file: TS.SourceFile) => new Map(file.statements.flatMap(renamesIn)),
);

/**
 * `lastNameOf`, seen through the file's renamed imports and top-level aliases. It is a cheap way to
 * pick candidates: the `Codebase` says what they really are.
 */
export function originalNameOf(expression: TS.Node): string | undefined {
  const name = lastNameOf(expression);
  if (name === undefined || !ts.isIdentifier(expression)) return name;
  return renamesOf(expression.getSourceFile()).get(name) ?? name;
}

function renamesIn(statement: TS.Statement): [string, string | undefined][] {
  const renamed = (
    element: TS.ImportSpecifier | TS.BindingElement,
  ): [string, string | undefined] => [
    lastNameOf(element.name) ?? '',
    lastNameOf(element.propertyName),
  ];
  if (ts.isImportDeclaration(statement)) {
    const bindings = statement.importClause?.namedBindings;
    return bindings && ts.isNamedImports(bindings) ? bindings.elements.map(renamed) : [];
  }
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ name, initializer }) =>
    ts.isObjectBindingPattern(name)
      ? name.elements.map(renamed)
      : [[lastNameOf(name) ?? '', lastNameOf(initializer)]],
  );
}

/** The words in the names of the variables, properties, functions and class around the node. */
export function wordsAround(node: TS.Node): string {
  const names: string[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (ts.isPropertyAccessExpression(outer)) continue;
    names.push(lastNameOf((outer as TS.NamedDeclaration).name) ?? '');
  }
  return wordsOf(names.join(' '));
}

export function forEachDescendant(root: TS.Node, visit: (node: TS.Node) => void): void {
  ts.forEachChild(root, (child) => {
    visit(child);
    forEachDescendant(child, visit);
  });
}
