import { leavesMethodAlone } from '../../../lib/libraries/aspects/decorators';
import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, ts } from '../../../lib/rule-api';
import type {
  Codebase,
  DeclaredType,
  Expr,
  Location,
  SourceMethod,
  TS,
  VisitorContext,
} from '../../../lib/rule-api';
import { findOwn, hasModifier, methodAt, placeNameOf, type MethodRef } from '../../support/bodies';
import { branchesOf, unwrap } from '../../support/syntax';

interface Candidate {
  name?: string;
  at: Location;
  method?: MethodRef;
  isPrivate: boolean;
  /** What it returns, where that could be a promise. */
  results: Expr[];
}

const ARRAY_SEARCH = /^(?:find|findIndex|filter|some|every|includes|slice)$/;

export const noAsyncWithoutAwait = defineRule<Candidate[]>({
  meta: {
    id: 'correctness/no-async-without-await',
    category: 'correctness',
    severity: 'warning',
    impact: 'convention',
    surfaces: ['cli'],
    description: 'An async method or function neither awaits nor returns a promise.',
    help: 'Add the missing `await`, or remove `async`.',
  },
  createState: () => [],
  compilerVisitors: {
    MethodDeclaration(node, context) {
      if (ts.isClassLike(node.parent)) collect(node, context);
    },
    FunctionDeclaration(node, context) {
      if (ts.isSourceFile(node.parent)) collect(node, context);
    },
  },
  judge({ states, codebase, report }) {
    for (const { name, at, method: ref, isPrivate, results } of states.flat()) {
      const method = methodAt(codebase, ref);
      if (method && (isCalledByFramework(method) || (!isPrivate && mayFollowContract(method))))
        continue;
      const opaque = results.filter((result) => !isArraySearch(codebase, result));
      if (opaque.some((result) => mayBePromise(codebase.typeOf(result), result.kind === 'call')))
        continue;
      report(at, {
        subject: name,
        message: `${name ? `${name}()` : 'This function'} is async but awaits nothing, so either an \`await\` is missing or its callers wait for no reason.`,
      });
    }
  },
});

function collect(
  node: TS.MethodDeclaration | TS.FunctionDeclaration,
  context: VisitorContext<Candidate[]>,
): void {
  if (!node.body || node.asteriskToken || !hasModifier(node, ts.SyntaxKind.AsyncKeyword)) return;
  const returned: TS.Node[] = [];
  const waiting = findOwn(node.body, (inner) => {
    if (ts.isReturnStatement(inner) && inner.expression) returned.push(inner.expression);
    return isAwaiting(inner);
  });
  if (waiting) return;
  context.state.push({
    name: placeNameOf(node, context),
    at: context.locate(node),
    method: context.ownerOf(node),
    isPrivate: hasModifier(node, ts.SyntaxKind.PrivateKeyword),
    results: returned.flatMap(valuesOf).map((value) => outlineOf(value, context)),
  });
}

/** A call's arguments do not change its type, and are often most of the method. */
function outlineOf(value: TS.Node, context: VisitorContext<Candidate[]>): Expr {
  if (!ts.isCallExpression(value) || !ts.isPropertyAccessExpression(value.expression))
    return context.describe(value);
  const callee = context.describe(value.expression);
  return { kind: 'call', callee, args: [], at: context.locate(value) };
}

function isAwaiting(node: TS.Node): boolean {
  if (ts.isForOfStatement(node)) return node.awaitModifier !== undefined;
  if (!ts.isVariableDeclarationList(node)) return ts.isAwaitExpression(node);
  return (node.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.AwaitUsing;
}

function valuesOf(expression: TS.Node): TS.Node[] {
  const node = unwrap(expression);
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) return [];
  const branches = branchesOf(node);
  return branches.length > 0 ? branches.flatMap(valuesOf) : [node];
}

function isArraySearch(codebase: Codebase, result: Expr): boolean {
  if (result.kind !== 'call' || result.callee.kind !== 'member') return false;
  const { object, key } = result.callee;
  if (typeof key !== 'string' || !ARRAY_SEARCH.test(key)) return false;
  const receiver = codebase.typeOf(object);
  return receiver.kind === 'array' && !mayBePromise(receiver.of, false);
}

function mayBePromise(type: DeclaredType, isCall: boolean): boolean {
  if (type.kind === 'union') return type.members.some((member) => mayBePromise(member, isCall));
  const isOpaque =
    type.kind === 'unknown' ||
    type.kind === 'library' ||
    (type.kind === 'keyword' && type.name === 'any');
  return type.kind === 'promise' || (isCall && isOpaque);
}

function isCalledByFramework(method: SourceMethod): boolean {
  return method.routeDecorator !== undefined || !method.decorators.every(leavesMethodAlone);
}

/** An interface, a base class or a subclass may need it to return a promise. Nest's own never do. */
function mayFollowContract(method: SourceMethod): boolean {
  const { lineage, foreignBase } = method.owner;
  if (foreignBase || lineage[1]?.findMethod(method.name) || method.isOverridden) return true;
  return lineage.some((owner) =>
    owner.implements.some((type) => type.kind !== 'library' || type.package !== COMMON),
  );
}
