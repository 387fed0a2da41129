import { ts } from '../../../lib/rule-api';
import type { TS } from '../../../lib/rule-api';
import { findOwn } from '../../support/bodies';
import { branchesOf, lastNameOf, unwrap } from '../../support/syntax';

/** Most call statements are on these, and none of them returns a promise. */
const SYNCHRONOUS = /^(?:console|logger|Logger|Object|Reflect)$/;

/** The calls whose result a statement drops, unless a `.catch()` takes their failure. */
export function floatingCallsIn(
  expression: TS.Node,
): { call: TS.CallExpression; isChained: boolean }[] {
  const node = unwrap(expression);
  if (!ts.isCallExpression(node)) return branchesOf(node).flatMap(floatingCallsIn);
  // `items.forEach((item) => save(item))` drops what each call returns.
  const each = /^(?:forEach|map)$/.test(lastNameOf(node.expression) ?? '') && node.arguments[0];
  if (each) return floatingCallsIn(bodyOf(each) ?? each);
  let call = node;
  let throwsLater = false;
  for (;;) {
    const callee = unwrap(call.expression);
    if (callee.kind === ts.SyntaxKind.SuperKeyword) return [];
    if (!ts.isPropertyAccessExpression(callee)) break;
    if (SYNCHRONOUS.test(lastNameOf(callee.expression) ?? '')) return [];
    const link = callee.name.text;
    if (link !== 'then' && link !== 'catch' && link !== 'finally') break;
    const onRejected = link === 'finally' ? undefined : call.arguments[link === 'then' ? 1 : 0];
    if (onRejected && !throwsLater && !endsByThrowing(onRejected)) return [];
    throwsLater ||= !onRejected && call.arguments.some(mayThrow);
    const receiver = unwrap(callee.expression);
    if (!ts.isCallExpression(receiver)) return [];
    call = receiver;
  }
  // Given a callback, Nodemailer returns no promise.
  if (lastNameOf(call.expression) === 'sendMail' && call.arguments.some(bodyOf)) return [];
  return [{ call, isChained: call !== node }];
}

function bodyOf(callback: TS.Node): TS.Node | undefined {
  const node = unwrap(callback);
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node) ? node.body : undefined;
}

function mayThrow(callback: TS.Node): boolean {
  const body = bodyOf(callback);
  return body !== undefined && findOwn(body, ts.isThrowStatement) !== undefined;
}

function endsByThrowing(callback: TS.Node): boolean {
  const body = bodyOf(callback);
  const last = body && ts.isBlock(body) ? body.statements.at(-1) : body;
  if (!last) return false;
  const result = ts.isReturnStatement(last) ? last.expression : last;
  const rejects =
    result && ts.isCallExpression(result) && result.expression.getText() === 'Promise.reject';
  return ts.isThrowStatement(last) || rejects === true;
}

/** Whatever it awaits or throws is in a `try` whose `catch` does not throw again. */
export function catchesEverything(body: TS.Block): boolean {
  const isGuarded = (statement: TS.Statement): boolean =>
    ts.isTryStatement(statement) &&
    statement.catchClause !== undefined &&
    !findOwn(statement.catchClause, ts.isThrowStatement);
  const mayFail = (node: TS.Node): boolean =>
    ts.isAwaitExpression(node) || ts.isThrowStatement(node);
  return (
    body.statements.some(isGuarded) &&
    body.statements.every((one) => isGuarded(one) || !findOwn(one, mayFail))
  );
}
