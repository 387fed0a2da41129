import { ts, type TS } from '../compiler';
import type { Mutation } from './file-facts';
import type { Lowering } from './lower-expression';
import { enclosingFunctionOf, localDeclarationOf } from './scope';
import { classNameOf, hasModifier } from './source';

const MUTATORS = new Set(['push', 'unshift', 'splice', 'pop', 'shift', 'sort', 'reverse']);

/** The changes this node makes to the `watched` top-level names, or to what they hold. */
export function mutationsOf(
  node: TS.BinaryExpression | TS.CallExpression | TS.DeleteExpression,
  watched: ReadonlySet<string>,
  lowering: Lowering,
): Mutation[] | undefined {
  const change = (target: TS.Expression | undefined, kind: Mutation['kind']): Mutation[] => {
    const path = target && watchedPathOf(target, watched);
    return path ? [{ path, kind }] : [];
  };
  if (ts.isDeleteExpression(node)) return change(node.expression, 'assigned');
  if (ts.isBinaryExpression(node))
    return isAssignment(node) ? change(node.left, 'assigned') : undefined;

  const { expression: callee, arguments: args } = node;
  if (ts.isIdentifier(callee)) {
    // A call whose result is dropped is there for what it does, perhaps to its arguments.
    const isCommand = ts.isExpressionStatement(node.parent) && !enclosingFunctionOf(node);
    return isCommand ? args.flatMap((argument) => change(argument, 'handed')) : undefined;
  }
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const method = callee.name.text;
  if (method === 'assign' || method === 'defineProperty') return change(args[0], 'changed');
  if (method === 'defineMetadata' && args[2] && namesRouteKey(args[0]!)) {
    const local = localDeclarationOf(args[2]);
    return local && ts.isClassDeclaration(local)
      ? [{ path: [classNameOf(local)], kind: 'routed' }]
      : change(args[2], 'routed');
  }
  if (!MUTATORS.has(method)) return undefined;
  const [mutation] = change(callee.expression, 'changed');
  if (!mutation) return undefined;
  const isPlainPush =
    method === 'push' &&
    !enclosingFunctionOf(node) &&
    !ts.findAncestor(node, (outer) => ts.isIterationStatement(outer, false));
  return [isPlainPush ? { ...mutation, pushed: lowering.all(args) } : mutation];
}

/** The metadata that makes up a route: its keys, and the names of Nest's constants for them. */
export const ROUTE_KEY =
  /^(path|method|host|__version__|__module_path__|(PATH|METHOD|HOST|VERSION)_METADATA|MODULE_PATH)$/;

function namesRouteKey(key: TS.Node): boolean {
  return ts.isIdentifier(key) || ts.isStringLiteralLike(key)
    ? ROUTE_KEY.test(key.text)
    : (ts.forEachChild(key, namesRouteKey) ?? false);
}

export function isAssignment({ operatorToken: { kind } }: TS.BinaryExpression): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

function watchedPathOf(target: TS.Expression, watched: ReadonlySet<string>): string[] | undefined {
  const keys: string[] = [];
  let node = target;
  for (; ; node = node.expression) {
    if (ts.isPropertyAccessExpression(node)) keys.unshift(node.name.text);
    else if (ts.isElementAccessExpression(node)) keys.unshift('[]');
    else if (!ts.isNonNullExpression(node) && !ts.isParenthesizedExpression(node)) {
      if (!ts.isAssertionExpression(node)) break;
    }
  }
  if (ts.isIdentifier(node))
    return watched.has(node.text) && !localDeclarationOf(node) ? [node.text, ...keys] : undefined;
  const member =
    node.kind === ts.SyntaxKind.ThisKeyword && ts.findAncestor(node, ts.isClassElement);
  const isStatic =
    member &&
    (hasModifier(member, ts.SyntaxKind.StaticKeyword) || ts.isClassStaticBlockDeclaration(member));
  return isStatic && ts.isClassLike(member.parent)
    ? [classNameOf(member.parent), ...keys]
    : undefined;
}
