// Follows a spec as its runner would, into every `describe`, hook and test.
import type { Location } from '../../model/location';
import { Evaluator } from '../codebase/evaluate/evaluator';
import { Scope, type Effect } from '../codebase/evaluate/frame';
import { runStatements } from '../codebase/evaluate/statements';
import type { LinkedCodebase } from '../codebase/link';
import { libraryNameOf, stringOf, type CallValue, type Value } from '../codebase/value';

export interface Trace {
  readonly file: string;
  readonly effects: readonly Effect[];
  readonly calls: readonly CallValue[];
  /** Some of the spec was too long or deep to follow. */
  readonly isCutShort: boolean;
}

const MOCKS_FILE = /\.(?:mock|doMock|setMock|unstable_mockModule)$|^mock\.module$/;
const EXCUSES = /^(?:x(?:describe|it|test)|expect)$|(?:^|\.)(?:skip|failing|fails|rejects)$/;

export function traceSpec(codebase: LinkedCodebase, file: string): Trace {
  const { statements = [], declarations = [], mutations = [] } = codebase.names.factsOf(file) ?? {};
  const evaluator = new Evaluator(codebase.names, codebase, true);
  const effects = evaluator.trace(() => {
    // Elsewhere a top-level variable that is assigned is unknown. Here the hooks that assign it run.
    const scope = new Scope();
    const assigned = mutations.filter(({ kind }) => kind === 'assigned').map(({ path }) => path);
    for (const one of declarations) {
      if (one.kind === 'variable' && assigned.some((path) => path.join() === one.name))
        scope.declare(one.name, {
          value: evaluator.evaluate(one.value, scope),
          doubt: 0,
          owner: evaluator.owner,
        });
    }
    runStatements(evaluator, statements, scope);
  });
  const calls = effects.flatMap((effect) => (effect.kind === 'call' ? effect.call : []));
  return { file, effects, calls, isCutShort: evaluator.cuts > 0 };
}

export function methodOf({ callee }: CallValue): string | undefined {
  return callee.kind === 'member' ? callee.key : undefined;
}

export function receiverOf(value: Value): Value | undefined {
  return value.kind === 'call' && value.callee.kind === 'member' ? value.callee.object : undefined;
}

/** Whether the value is the call's result, or comes from a chain of methods on it. */
export function comesFrom(call: CallValue, value: Value | undefined): boolean {
  if (value?.kind === 'either') return value.options.some((one) => comesFrom(call, one.value));
  return value?.kind === 'call' && (value.args === call.args || comesFrom(call, receiverOf(value)));
}

/** Whether the call is in a skipped test, or is expected to fail. */
export function isExcused({ calls }: Trace, call: CallValue): boolean {
  return calls.some(
    (outer) =>
      EXCUSES.test(libraryNameOf(outer) ?? '') &&
      (holds(outer.at, call.at) ||
        (libraryNameOf(outer) === 'expect' && isAwaitedToReject(calls, outer, call))),
  );
}

function isAwaitedToReject(calls: Trace['calls'], check: CallValue, call: CallValue): boolean {
  return (
    comesFrom(call, check.args[0]?.value) &&
    calls.some((matcher) => {
      const on = receiverOf(matcher);
      return on?.kind === 'member' && on.key === 'rejects' && comesFrom(check, on.object);
    })
  );
}

function holds(outer: Location, inner: Location): boolean {
  const starts = inner.line - outer.line || inner.column - outer.column;
  const ends = outer.endLine - inner.endLine || outer.endColumn - inner.endColumn;
  return outer.file === inner.file && starts >= 0 && ends >= 0;
}

/** The files and packages that the runner replaces, with the files that they pass on. */
export function mockedBy(codebase: LinkedCodebase, { calls }: Trace): Set<string> {
  const mocked = new Set(
    calls
      .filter((call) => MOCKS_FILE.test(libraryNameOf(call) ?? ''))
      .flatMap(({ args: [first], at }) => {
        if (first?.value.kind === 'namespace') return first.value.file;
        const specifier = stringOf(first?.value);
        return specifier ? (codebase.resolveImport(specifier, at.file) ?? specifier) : [];
      }),
  );
  for (const file of mocked) {
    const imports = /\.[cm]?tsx?$/.test(file) ? codebase.names.factsOf(file)?.imports : [];
    for (const { kind, specifier } of imports ?? []) {
      const passedOn = kind.startsWith('export') && codebase.resolveImport(specifier, file);
      if (passedOn) mocked.add(passedOn);
    }
  }
  return mocked;
}
