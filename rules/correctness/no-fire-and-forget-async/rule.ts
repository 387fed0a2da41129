import { defineRule, once, stringOf, ts } from '../../../lib/rule-api';
import type { Calls, Codebase, DeclaredType, Expr, Location, TS } from '../../../lib/rule-api';
import { hasModifier, methodAt, type MethodRef } from '../../support/bodies';
import { writtenNameOf } from '../../support/calls';
import { lastNameOf } from '../../support/syntax';
import { libraryPromiseOf } from './libraries';
import { catchesEverything, floatingCallsIn } from './syntax';
import { isUntypedIo } from './untyped';

interface Floating {
  callee: Expr;
  /** The callee, as a reader would name it. */
  name: string;
  /** `.then()` or its kin is called on the result. */
  isChained: boolean;
  at: Location;
  owner: MethodRef;
}

interface State {
  calls: Floating[];
  /** The async methods that handle all their errors. */
  safe: MethodRef[];
}

export const noFireAndForgetAsync = defineRule<State>({
  meta: {
    id: 'correctness/no-fire-and-forget-async',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    description: 'A promise is neither awaited nor given an error handler.',
    help: 'Await the call, or add .catch() if it should run in the background.',
  },
  createState: () => ({ calls: [], safe: [] }),
  compilerVisitors: {
    MethodDeclaration(node, context) {
      const isSafe =
        node.body && hasModifier(node, ts.SyntaxKind.AsyncKeyword) && catchesEverything(node.body);
      const method = isSafe && ts.isClassLike(node.parent) && context.ownerOf(node);
      if (method) context.state.safe.push(method);
    },
    ExpressionStatement(node, context) {
      for (const { call, isChained } of floatingCallsIn(node.expression)) {
        const owner = context.ownerOf(node);
        if (!owner) return;
        context.state.calls.push({
          callee: context.describe(call.expression),
          name: nameOf(call.expression),
          isChained,
          at: context.locate(node),
          owner,
        });
      }
    },
  },
  judge({ states, calls, codebase, readText, report }) {
    const isHandled = once(() => handlesRejections(calls, codebase));
    const safe = new Set<unknown>(
      states.flatMap((state) => state.safe.flatMap((ref) => methodAt(codebase, ref) ?? [])),
    );
    const isOfAsyncInterface = (callee: Expr): boolean =>
      callee.kind === 'member' &&
      codebase
        .ancestryOf(codebase.typeOf(callee.object))
        .some(({ asyncMethods }) => asyncMethods.some((name) => name === callee.key));

    for (const floating of states.flatMap(({ calls }) => calls)) {
      const { callee, name, isChained, at, owner } = floating;
      const call: Expr = { kind: 'call', callee, args: [], at };
      const declared = codebase.calleeOf(call);
      if (safe.has(declared) && !isChained) continue;
      const library = declared ? undefined : libraryPromiseOf({ codebase, readText }, callee);
      if (
        !isChained &&
        !library &&
        !isPromise(codebase.typeOf(call)) &&
        !isOfAsyncInterface(callee) &&
        !isUntypedIo(codebase, callee, name)
      )
        continue;
      const isLazy = library === 'lazyPromise' && !isChained;
      const subject = [codebase.classById(owner.class)?.name, owner.member]
        .filter(Boolean)
        .join('.');
      report(at, {
        subject,
        grave: !isLazy && !isHandled(),
        message: `${subject}() does not await ${name}(), so ${isLazy ? 'the query never runs' : consequenceOf(codebase, floating, isHandled())}.`,
        help: isLazy
          ? `Await ${name}().`
          : `Await ${name}(), or add .catch() if it should run in the background.`,
      });
    }
  },
});

function isPromise(type: DeclaredType): boolean {
  return type.kind === 'union' ? type.members.some(isPromise) : type.kind === 'promise';
}

function consequenceOf(codebase: Codebase, { owner }: Floating, isHandled: boolean): string {
  return methodAt(codebase, owner)?.routeDecorator
    ? `the response does not wait for it, and a failure escapes the exception filters${isHandled ? '' : ' and ends the process'}`
    : `a failure becomes an unhandled rejection${isHandled ? '' : ', which ends the process'}`;
}

/** Node passes a rejection that nobody listens for on as an uncaught exception. */
function handlesRejections(calls: Calls, codebase: Codebase): boolean {
  return calls
    .named('on', 'once', 'addListener', 'prependListener')
    .some(({ receiver, args: [event] }) => {
      if (!receiver || !event || writtenNameOf(receiver) !== 'process') return false;
      const name = stringOf(codebase.evaluate(event));
      return name === undefined || name === 'unhandledRejection' || name === 'uncaughtException';
    });
}

/** `this.mail.send`, or only `execute` at the end of a chain of calls. */
function nameOf(callee: TS.Expression): string {
  const text = callee.getText().replace(/\s+/g, '');
  return /^[\w$#.?!]+$/.test(text) ? text : (lastNameOf(callee) ?? 'an async function');
}
