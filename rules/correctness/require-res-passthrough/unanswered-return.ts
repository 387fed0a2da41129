import { ts, type TS } from '../../../lib/rule-api';
import { memberOf } from '../../support/members';
import { forEachDescendant } from '../../support/syntax';

/** What prepares a response on Express or Fastify without sending it. */
const PREPARING = new Set(
  `append appendHeader attachment clearCookie code contentType cookie get getHeader getHeaders hasHeader header
  headers links location removeHeader set setCookie setHeader status type vary`.split(/\s+/),
);
/** What returns the response on Express. */
const CHAINING = new Set(
  'clearCookie cookie end header json send sendStatus set setHeader status type'.split(' '),
);
const DATA = new Set(['headersSent', 'locals', 'sent', 'statusCode', 'statusMessage']);

/** A `return` of a value, reached without anything that may have sent the response. */
export function unansweredReturnOf(
  method: TS.MethodDeclaration,
  { name }: TS.ParameterDeclaration,
): { statement: TS.ReturnStatement; neverSends: boolean } | undefined {
  if (!method.body || !ts.isIdentifier(name)) return undefined;
  const returns: TS.ReturnStatement[] = [];
  const sends: TS.Node[] = [];
  forEachDescendant(method.body, (node) => {
    if (ts.isReturnStatement(node)) {
      if (returnsValue(node) && ts.findAncestor(node, ts.isFunctionLike) === method)
        returns.push(node);
    } else if (ts.isIdentifier(node) && node.text === name.text && maySend(node)) sends.push(node);
  });
  const statement = returns.find((one) => !sends.some((send) => mayRunWith(send, one)));
  return statement && { statement, neverSends: sends.length === 0 };
}

/** A `return res.json(…)`, whose value on Express is the response itself. */
export function returnedResponseOf(
  method: TS.MethodDeclaration,
  { name }: TS.ParameterDeclaration,
): TS.ReturnStatement | undefined {
  if (!method.body || !ts.isIdentifier(name)) return undefined;
  const isResponse = (node: TS.Node): boolean => {
    if (ts.isIdentifier(node)) return node.text === name.text;
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
    return CHAINING.has(node.expression.name.text) && isResponse(node.expression.expression);
  };
  let found: TS.ReturnStatement | undefined;
  forEachDescendant(method.body, (node) => {
    if (!ts.isReturnStatement(node) || !node.expression || !isResponse(node.expression)) return;
    if (ts.findAncestor(node, ts.isFunctionLike) === method) found ??= node;
  });
  return found;
}

function returnsValue({ expression }: TS.ReturnStatement): boolean {
  if (!expression || ts.isVoidExpression(expression)) return false;
  return !ts.isIdentifier(expression) || expression.text !== 'undefined';
}

/** Whether the use does more than read from the response or set its status and headers. */
function maySend(use: TS.Node): boolean {
  const { parent } = use;
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return false;
  const member = memberOf(parent);
  if (!member) return true;
  if (ts.isPropertyAccessExpression(parent) && parent.name === use) return false;
  if (DATA.has(member.name)) return false;
  return (
    !PREPARING.has(member.name) || !ts.isCallExpression(parent.parent) || maySend(parent.parent)
  );
}

/** False when the use is after the `return`, or in a branch that cannot lead to it. */
function mayRunWith(use: TS.Node, statement: TS.ReturnStatement): boolean {
  let leaves = false;
  let branch = use;
  for (; !contains(branch.parent, statement); branch = branch.parent) {
    if (ts.isFunctionDeclaration(branch)) return true;
    if (ts.isFunctionLike(branch)) leaves = false;
    else leaves ||= endsInReturn(branch);
  }
  const fork = branch.parent;
  if (fork === statement || ts.isFunctionDeclaration(branch)) return true;
  if (ts.isTryStatement(fork))
    return branch !== fork.catchClause || contains(fork.finallyBlock, statement);
  if (ts.isIfStatement(fork)) return branch === fork.expression;
  return !leaves && use.pos < statement.pos;
}

function endsInReturn(node: TS.Node): boolean {
  const last = ts.isBlock(node) || ts.isCaseClause(node) ? node.statements.at(-1) : node;
  return last !== undefined && ts.isReturnStatement(last);
}

function contains(outer: TS.Node | undefined, inner: TS.Node): boolean {
  return outer !== undefined && outer.pos <= inner.pos && inner.end <= outer.end;
}
