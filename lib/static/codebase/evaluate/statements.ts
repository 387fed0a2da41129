import type { Statement } from '../../facts/syntax';
import { UNDEFINED, type FunctionValue, type Item, type Value } from '../value';
import { declare } from './assign';
import type { Evaluator } from './evaluator';
import { Scope } from './frame';
import { either, itemAt, spreadOf, truthOf } from './operators';

/** `may-leave`: some path returned or jumped, so what follows is in doubt. */
type Flow = 'next' | 'may-leave' | 'returned' | 'jumped' | 'threw';

export function runFunction(
  evaluator: Evaluator,
  callee: FunctionValue,
  args: readonly Item[],
  self?: Value,
): Value {
  const { facts, at } = callee;
  if (!facts.body || evaluator.running?.has(facts)) {
    evaluator.effects?.push({
      kind: 'call',
      call: { kind: 'call', callee, args, at },
      doubt: evaluator.doubt,
    });
    return { kind: 'unknown', inputs: args.map(({ value }) => value) };
  }
  const closure = callee.closure as Scope | undefined;
  const scope = new Scope(closure, self ?? closure?.self);
  facts.parameters.forEach(({ target, rest, fallback }, index) => {
    const value: Value = rest ? restOf(args, index) : (itemAt(args, index) ?? UNDEFINED);
    declare(evaluator, target, value, scope, fallback);
  });
  const results: Item[] = [];
  const { cuts } = evaluator;
  const running = (evaluator.running ??= new Set()).add(facts);
  const flow = runStatements(evaluator, facts.body, scope, results);
  running.delete(facts);
  if (flow === 'next' || flow === 'may-leave') results.push({ value: UNDEFINED, at });
  const result = either(results);
  // What was left out may have changed the result.
  return evaluator.cuts > cuts ? { kind: 'unknown', inputs: [result] } : result;
}

export function runStatements(
  evaluator: Evaluator,
  statements: readonly Statement[],
  scope: Scope,
  results: Item[] = [],
): Flow {
  const { doubt } = evaluator;
  let flow: Flow = 'next';
  for (const statement of statements) {
    const step = run(evaluator, statement, scope, results);
    if (step === 'next') continue;
    flow = step;
    if (step !== 'may-leave') break;
    evaluator.doubt = doubt + 1;
  }
  evaluator.doubt = doubt;
  return flow;
}

function run(evaluator: Evaluator, statement: Statement, scope: Scope, results: Item[]): Flow {
  const block = (body: readonly Statement[], inner: Scope = new Scope(scope)): Flow =>
    evaluator.guarded(() => runStatements(evaluator, body, inner, results)) ?? 'may-leave';
  const resultsBefore = results.length;
  const afterLoop = (): Flow => (results.length > resultsBefore ? 'may-leave' : 'next');

  switch (statement.kind) {
    case 'declare':
      declare(
        evaluator,
        statement.target,
        statement.value ? evaluator.evaluate(statement.value, scope) : UNDEFINED,
        scope,
      );
      return 'next';
    case 'run':
      afterCommand(evaluator, evaluator.evaluate(statement.value, scope));
      return 'next';
    case 'return':
      results.push({ value: evaluator.evaluate(statement.value, scope), at: statement.value.at });
      return 'returned';
    case 'throw':
      return 'threw';
    case 'jump':
      return 'jumped';
    case 'block':
      return block(statement.body);
    case 'try':
      return join(
        block(statement.body),
        evaluator.maybe(() => block(statement.caught)),
      );
    case 'if': {
      const truth = truthOf(evaluator.evaluate(statement.test, scope));
      if (truth !== undefined) return block(truth ? statement.yes : statement.no);
      return evaluator.maybe(() => join(block(statement.yes), block(statement.no)));
    }
    case 'maybe':
      evaluator.maybe(() => block(statement.body));
      return afterLoop();
    case 'for-of': {
      let mayHaveLeft = false;
      for (const item of spreadOf(
        evaluator.evaluate(statement.items, scope),
        statement.items.at,
      ).slice()) {
        const inner = new Scope(scope);
        declare(evaluator, statement.target, elementOf(item), inner);
        const isSure: boolean = !(item.spread || item.conditional || mayHaveLeft);
        const flow: Flow = isSure
          ? block(statement.body, inner)
          : evaluator.maybe(() => block(statement.body, inner));
        mayHaveLeft ||= flow !== 'next';
        if (evaluator.isSpent) break;
      }
      return afterLoop();
    }
  }
}

/** A call that is not followed, and whose result is dropped, is there to act on its arguments. */
function afterCommand(evaluator: Evaluator, result: Value): void {
  if (result.kind !== 'call' || evaluator.followsCallbacks) return;
  for (const { value, at } of result.args) {
    if (value.kind === 'function') evaluator.maybe(() => evaluator.invoke(value));
    else if (value.kind === 'array' && result.callee.kind !== 'library') {
      evaluator.changing(value);
      value.items.push({ value: { kind: 'unknown' }, at, spread: true });
    }
  }
}

function join(first: Flow, second: Flow): Flow {
  if (first === 'threw' || first === second) return second;
  return second === 'threw' ? first : 'may-leave';
}

function restOf(args: readonly Item[], from: number): Value {
  const unsure = args.findIndex(({ spread, conditional }) => spread || conditional);
  if (unsure < 0 || unsure >= from) return { kind: 'array', items: args.slice(from) };
  return { kind: 'unknown', inputs: args.map(({ value }) => value) };
}

/** One element of what the item stands for. */
export function elementOf({ value, spread }: Item): Value {
  return spread ? { kind: 'unknown', inputs: [value] } : value;
}
