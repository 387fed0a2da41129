import { ts, type TS } from '../compiler';
import type { Lowering } from './lower-expression';
import { isAssignment } from './mutations';
import { keyOf } from './source';
import type { Expr, Pattern, Statement } from './syntax';

export function lowerStatements(nodes: readonly TS.Node[], lowering: Lowering): Statement[] {
  const hoisted = nodes.filter(ts.isFunctionDeclaration);
  const ordered = hoisted.length
    ? [...hoisted, ...nodes.filter((node) => !ts.isFunctionDeclaration(node))]
    : nodes;
  return ordered.flatMap((node) => lowerStatement(node, lowering));
}

export function lowerPattern(name: TS.BindingName, lowering: Lowering): Pattern {
  if (ts.isIdentifier(name)) return name.text;
  const elements: readonly TS.ArrayBindingElement[] = name.elements;
  return {
    parts: elements.flatMap((element, index) => {
      if (ts.isOmittedExpression(element)) return [];
      const key = ts.isArrayBindingPattern(name)
        ? String(index)
        : keyOf(element.propertyName ?? element.name);
      return {
        key: element.dotDotDotToken ? undefined : key,
        target: lowerPattern(element.name, lowering),
        fallback: element.initializer && lowering.expression(element.initializer),
      };
    }),
  };
}

function lowerStatement(node: TS.Node | undefined, lowering: Lowering): Statement[] {
  if (!node) return [];
  const inner = (child: TS.Node | undefined): Statement[] => lowerStatement(child, lowering);

  if (ts.isExpressionStatement(node)) return inner(node.expression);
  if (ts.isVariableStatement(node)) return inner(node.declarationList);
  if (ts.isVariableDeclarationList(node)) {
    return node.declarations.map(({ name, initializer }) => ({
      kind: 'declare',
      target: lowerPattern(name, lowering),
      value: initializer && lowering.expression(initializer),
    }));
  }
  if (ts.isReturnStatement(node)) {
    const value: Expr = node.expression
      ? lowering.expression(node.expression)
      : { kind: 'literal', at: lowering.source.whole(node), value: undefined };
    return [{ kind: 'return', value }];
  }
  if (ts.isThrowStatement(node)) return [{ kind: 'throw' }];
  if (ts.isBreakOrContinueStatement(node)) return [{ kind: 'jump' }];
  if (ts.isBlock(node))
    return [{ kind: 'block', body: lowerStatements(node.statements, lowering) }];
  if (ts.isIfStatement(node)) {
    const test = lowering.expression(node.expression);
    return [{ kind: 'if', test, yes: inner(node.thenStatement), no: inner(node.elseStatement) }];
  }
  if (ts.isForOfStatement(node) && ts.isVariableDeclarationList(node.initializer)) {
    const target = lowerPattern(node.initializer.declarations[0]!.name, lowering);
    const items = lowering.expression(node.expression);
    return [{ kind: 'for-of', target, items, body: inner(node.statement) }];
  }
  if (ts.isIterationStatement(node, false)) {
    const { initializer } = node as Partial<TS.ForStatement>;
    const declarations =
      initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
    const counters = declarations.map(({ name }) => unknownLocal(name, lowering));
    return [
      {
        kind: 'maybe',
        body: [...counters, ...forgetChanged(node, lowering), ...inner(node.statement)],
      },
    ];
  }
  if (ts.isSwitchStatement(node)) {
    return node.caseBlock.clauses.map(({ statements }) => ({
      kind: 'maybe',
      body: lowerStatements(statements, lowering),
    }));
  }
  if (ts.isTryStatement(node)) {
    const { variableDeclaration: error, block } = node.catchClause ?? {};
    const caught = [...(error ? [unknownLocal(error.name, lowering)] : []), ...inner(block)];
    return [{ kind: 'try', body: inner(node.tryBlock), caught }, ...inner(node.finallyBlock)];
  }
  if (ts.isLabeledStatement(node)) return inner(node.statement);
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)) {
    return node.name
      ? [{ kind: 'declare', target: node.name.text, value: lowering.expression(node) }]
      : [];
  }
  return ts.isExpression(node) ? [{ kind: 'run', value: lowering.expression(node) }] : [];
}

/** A loop's body is evaluated once, for any of its rounds: a variable it changes may hold anything. */
function forgetChanged(loop: TS.Node, lowering: Lowering): Statement[] {
  const changed = new Map<string, Expr>();
  const search = (node: TS.Node): void => {
    const isStep =
      ts.isPostfixUnaryExpression(node) ||
      (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.PlusPlusToken) ||
      (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusMinusToken);
    const target = isStep
      ? node.operand
      : ts.isBinaryExpression(node) && isAssignment(node) && node.left;
    if (target && ts.isIdentifier(target)) changed.set(target.text, lowering.expression(target));
    ts.forEachChild(node, search);
  };
  search(loop);
  return [...changed.values()].map((left) => {
    const right: Expr = { kind: 'opaque', at: left.at, parts: [left] };
    return { kind: 'run', value: { kind: 'binary', at: left.at, operator: '=', left, right } };
  });
}

function unknownLocal(name: TS.BindingName, lowering: Lowering): Statement {
  const at = lowering.source.whole(name);
  return { kind: 'declare', target: lowerPattern(name, lowering), value: { kind: 'opaque', at } };
}
