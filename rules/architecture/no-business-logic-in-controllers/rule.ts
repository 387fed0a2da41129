import { defineRule, ts } from '../../../lib/rule-api';
import type { TS } from '../../../lib/rule-api';
import { isDecorated, isLoop, methodAt, type MethodRef } from '../../support/bodies';
import { forEachDescendant } from '../../support/syntax';
import { listOf } from '../../support/words';

interface Logic {
  method?: MethodRef;
  /** What it holds, in words. */
  parts: string[];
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
      const parts = node.body && isDecorated(node) ? logicIn(node.body) : [];
      if (parts.length > 0) context.state.push({ method: context.ownerOf(node), parts });
    },
  },
  judge({ states, codebase, report }) {
    for (const { method: ref, parts } of states.flat()) {
      const method = methodAt(codebase, ref);
      if (!method || !method.routeDecorator) continue;
      const subject = `${method.owner.name}.${method.name}`;
      report(method, {
        subject,
        message: `The handler ${subject}() has ${listOf(parts)}: logic that no other entry point can reuse.`,
        help: `Move that logic into a service, and call it from ${method.name}().`,
      });
    }
  },
});

function logicIn(body: TS.Block): string[] {
  const parts = new Set<string>();
  let decisions = 0;
  let operations = 0;
  forEachDescendant(body, (node) => {
    if (ts.isIfStatement(node)) {
      const continuesChain = ts.isIfStatement(node.parent) && node.parent.elseStatement === node;
      if (!continuesChain && !onlyThrows(node)) decisions++;
    } else if (ts.isCallExpression(node)) {
      if (isArrayOperation(node) && !isInObserver(node)) operations++;
    } else if (ts.isSwitchStatement(node)) {
      parts.add('a switch');
    } else if (isLoop(node) && !isStreaming(node) && !onlyThrows(node.statement)) {
      parts.add('a loop');
    }
  });
  if (decisions > 1) parts.add(`${decisions} if statements`);
  if (operations > 1) parts.add(`${operations} array operations`);
  return [...parts];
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
