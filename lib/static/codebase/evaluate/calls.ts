import type { Location } from '../../../model/location';
import type { Expr } from '../../facts/syntax';
import { UNDEFINED, type CallValue, type Item, type Value } from '../value';
import { callArrayMethod, callGlobal, callStringMethod } from './built-ins';
import { callConfigurableModule } from './configurable-module';
import type { Evaluator } from './evaluator';
import type { Scope } from './frame';
import { memberOf } from './members';
import { isNullish, mapOptions } from './operators';

type CallExpr = Extract<Expr, { kind: 'call' | 'new' }>;

export function evaluateCall(
  evaluator: Evaluator,
  { kind, callee, args, at }: CallExpr,
  scope: Scope,
): Value {
  if (kind === 'new' || callee.kind !== 'member') {
    const target = evaluator.evaluate(callee, scope);
    const items = evaluator.items(args, scope);
    if (kind === 'new')
      return leave(evaluator, { kind: 'instance', callee: target, args: items, at });
    return callValue(evaluator, target, items, at);
  }
  const receiver = evaluator.evaluate(callee.object, scope);
  const key = evaluator.key(callee.key, scope);
  const items = evaluator.items(args, scope);
  const self = callee.object.kind === 'super' ? scope.self : undefined;
  const result = eachOption(evaluator, receiver, (option) =>
    callMethod(evaluator, option, key, items, at, self),
  );
  if (receiver.kind === 'class' && result.kind === 'object') {
    evaluator.changing(result);
    result.madeBy = key;
  }
  return receiver.read ? { ...result, read: receiver.read } : result;
}

export function callValue(
  evaluator: Evaluator,
  callee: Value,
  args: readonly Item[],
  at: Location,
  self?: Value,
): Value {
  return eachOption(evaluator, callee, (option) => {
    if (option.kind === 'function') return evaluator.invoke(option, args, self);
    if (isNullish(option)) return UNDEFINED;
    const known = option.kind === 'library' ? callGlobal(evaluator, option, args, at) : undefined;
    return known ?? leave(evaluator, { kind: 'call', callee: option, args, at });
  });
}

function callMethod(
  evaluator: Evaluator,
  receiver: Value,
  key: string | undefined,
  args: readonly Item[],
  at: Location,
  self: Value = receiver,
): Value {
  // A promise is taken for the value it gives.
  if (key === 'then' && args[0])
    return callValue(evaluator, args[0].value, [{ value: receiver, at }], at);
  if (key === 'catch' || key === 'finally') return receiver;
  const callee = memberOf(evaluator, receiver, key);
  if (key === undefined || callee.kind === 'function')
    return callValue(evaluator, callee, args, at, self);

  if (receiver.kind === 'array') return callArrayMethod(evaluator, receiver, key, args, at);
  if (receiver.kind === 'primitive' && typeof receiver.value === 'string')
    return callStringMethod(receiver.value, key, args);
  const built = callConfigurableModule(evaluator, receiver, self, key, args, at);
  if (built) return built;
  if (key === 'forEach' || key === 'map' || key === 'flatMap' || key === 'reduce') {
    const items: Item[] = [{ value: receiver, at, spread: true }];
    return callArrayMethod(evaluator, { kind: 'array', items }, key, args, at);
  }
  // `super.forRoot()` of a library's module makes a module of the subclass.
  const isInherited = self !== receiver && self.kind === 'class';
  return callValue(
    evaluator,
    isInherited ? { kind: 'member', object: self, key } : callee,
    args,
    at,
    self,
  );
}

function eachOption(evaluator: Evaluator, value: Value, work: (option: Value) => Value): Value {
  return value.kind === 'either' ? evaluator.maybe(() => mapOptions(value, work)) : work(value);
}

/** Leaves a call as it is written, and notes that it happened. */
function leave(evaluator: Evaluator, call: CallValue): Value {
  evaluator.effects?.push({ kind: 'call', call, doubt: evaluator.doubt });
  if (evaluator.followsCallbacks) {
    const handed = call.args.flatMap((item) =>
      item.value.kind === 'object' ? [...item.value.properties.values()] : item,
    );
    for (const { value } of handed) {
      if (value.kind === 'function') evaluator.maybe(() => evaluator.invoke(value));
    }
  }
  return call;
}
