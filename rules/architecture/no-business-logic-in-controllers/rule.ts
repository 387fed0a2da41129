import { defineRule, ts } from '../../../lib/rule-api';
import type { Location, TS } from '../../../lib/rule-api';
import { isDecorated, isLoop, methodAt, type MethodRef } from '../../support/bodies';
import { forEachDescendant } from '../../support/syntax';
import { listOf } from '../../support/words';

interface Logic {
  method?: MethodRef;
  /** What it holds, in words. */
  parts: string[];
  /** Where that starts, since the finding lies on the handler's head. */
  at: Location;
}

const ARRAY_OPERATIONS = new Set(['map', 'filter', 'reduce', 'sort', 'flatMap']);

export const noBusinessLogicInControllers = defineRule<Logic[]>({
  meta: {
    id: 'architecture/no-business-logic-in-controllers',
    category: 'architecture',
    severity: 'error',
    impact: 'convention',
    description: 'A route handler loops, branches or reshapes data itself.',
    help: 'Move the logic into a service, and call that from the handler.',
  },
  createState: () => [],
  compilerVisitors: {
    MethodDeclaration(node, context) {
      const logic = node.body && isDecorated(node) ? logicIn(node.body) : undefined;
      if (!logic) return;
      const { parts, first } = logic;
      context.state.push({ method: context.ownerOf(node), parts, at: context.locate(first) });
    },
  },
  judge({ states, codebase, report }) {
    for (const { method: ref, parts, at } of states.flat()) {
      const method = methodAt(codebase, ref);
      if (!method || !method.routeDecorator) continue;
      const subject = `${method.owner.name}.${method.name}`;
      report(method, {
        subject,
        message: `The handler ${subject}() has ${listOf(parts)}: logic that no other entry point can reuse.`,
        help: `Move that logic into a service, and call it from ${method.name}().`,
        related: [{ at, note: 'the logic starts here' }],
      });
    }
  },
});

function logicIn(body: TS.Block): { parts: string[]; first: TS.Node } | undefined {
  const decisions: TS.Node[] = [];
  const operations: TS.Node[] = [];
  const switches: TS.Node[] = [];
  const loops: TS.Node[] = [];
  let statements = 0;
  forEachDescendant(body, (node) => {
    if (ts.isStatement(node) && !ts.isBlock(node)) statements++;
    if (ts.isIfStatement(node)) {
      const continuesChain = ts.isIfStatement(node.parent) && node.parent.elseStatement === node;
      if (!continuesChain && !onlyThrows(node)) decisions.push(node);
    } else if (ts.isCallExpression(node)) {
      if (isArrayOperation(node) && !isInObserver(node)) operations.push(node);
    } else if (ts.isSwitchStatement(node)) {
      switches.push(node);
    } else if (isLoop(node) && !isStreaming(node) && !onlyThrows(node.statement)) {
      loops.push(node);
    }
  });
  // Two short statements are no more than the call that would replace them.
  if (body.statements.length <= 2 && statements <= 4) return undefined;
  const found = [
    { nodes: loops, least: 1, words: 'a loop' },
    { nodes: switches, least: 1, words: 'a switch' },
    { nodes: decisions, least: 2, words: `${decisions.length} if statements` },
    { nodes: operations, least: 2, words: `${operations.length} array operations` },
  ].filter(({ nodes, least }) => nodes.length >= least);
  const [first] = found.flatMap(({ nodes }) => nodes).sort((a, b) => a.pos - b.pos);
  return first && { parts: found.map(({ words }) => words), first };
}

/** Refusing a request is a handler's own job. */
function onlyThrows(node: TS.Statement): boolean {
  if (ts.isBlock(node)) {
    const steps = node.statements.filter(
      (one) => !/^(?:this\.)?(?:_?[lL]ogger|console)\./.test(calleeOf(one)),
    );
    return steps.length > 0 && steps.every(onlyThrows);
  }
  if (!ts.isIfStatement(node))
    return ts.isThrowStatement(node) || /(?:^|\.)throw[A-Z]\w*$/.test(calleeOf(node));
  return onlyThrows(node.thenStatement) && (!node.elseStatement || onlyThrows(node.elseStatement));
}

/** As written, and empty when the statement is no call. */
function calleeOf(node: TS.Statement): string {
  const value = (ts.isExpressionStatement(node) || ts.isReturnStatement(node)) && node.expression;
  return value && ts.isCallExpression(value) ? value.expression.getText() : '';
}

/** `for await` is how an upload is read and a stream is sent. */
function isStreaming(node: TS.Node): boolean {
  return ts.isForOfStatement(node) && node.awaitModifier !== undefined;
}

/** `error` and `complete` exclude each other, so what they do does not add up. */
function isInObserver(node: TS.Node): boolean {
  const callback = ts.findAncestor(node, ts.isFunctionLike);
  const entry = callback && ts.isPropertyAssignment(callback.parent) ? callback.parent : callback;
  const name =
    entry && ts.isObjectLiteralExpression(entry.parent) ? entry.name?.getText() : undefined;
  return name === 'error' || name === 'complete';
}

/** Not `this.mapper.map(user, UserDto)`, nor a query's `.sort({ name: 1 })`. */
function isArrayOperation({ expression: callee, arguments: [first] }: TS.CallExpression): boolean {
  if (!ts.isPropertyAccessExpression(callee) || !ARRAY_OPERATIONS.has(callee.name.text))
    return false;
  if (!first) return callee.name.text === 'sort';
  const isOnDependency =
    ts.isPropertyAccessExpression(callee.expression) &&
    callee.expression.expression.kind === ts.SyntaxKind.ThisKeyword;
  return (
    ts.isFunctionLike(first) ||
    (!isOnDependency && ts.isEntityName(first)) ||
    (!isOnDependency && ts.isPropertyAccessExpression(first))
  );
}
