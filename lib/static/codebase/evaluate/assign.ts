import type { Expr, Pattern } from '../../facts/syntax';
import { isUndefined, propertyOf, type Item, type Value } from '../value';
import type { Evaluator } from './evaluator';
import type { Scope } from './frame';
import { memberOf } from './members';
import { either } from './operators';

export function assign(evaluator: Evaluator, target: Expr, item: Item, scope: Scope): Value {
  const { doubt } = evaluator;
  const variable = target.kind === 'name' ? scope.find(target.name) : undefined;
  if (variable) {
    variable.value =
      doubt > variable.doubt
        ? either([{ value: variable.value, at: target.at }, item])
        : item.value;
    return item.value;
  }
  const into = target.kind === 'member' ? evaluator.evaluate(target.object, scope) : undefined;
  if (target.kind === 'member' && into?.kind === 'object') {
    const key = evaluator.key(target.key, scope);
    if (key === undefined) into.open = true;
    else {
      const old = into.properties.get(key) ?? { value: propertyOf(into, key), at: target.at };
      into.properties.set(key, doubt > 0 ? { ...item, value: either([old, item]) } : item);
    }
  } else if (into?.kind === 'array') {
    into.items.push({
      value: { kind: 'unknown', inputs: [item.value] },
      at: item.at,
      spread: true,
    });
  } else {
    evaluator.effects?.push({ kind: 'store', into, item, doubt });
  }
  return item.value;
}

export function declare(
  evaluator: Evaluator,
  target: Pattern,
  value: Value,
  scope: Scope,
  fallback?: Expr,
): void {
  const given = fallback && isUndefined(value) ? evaluator.evaluate(fallback, scope) : value;
  if (typeof target === 'string') {
    scope.declare(target, { value: given, doubt: evaluator.doubt });
    return;
  }
  const taken = target.parts.map(({ key }) => key);
  for (const part of target.parts) {
    const isRest = part.key === undefined && given.kind === 'object';
    const inner = isRest
      ? {
          ...given,
          properties: new Map([...given.properties].filter(([key]) => !taken.includes(key))),
        }
      : memberOf(evaluator, given, part.key);
    declare(evaluator, part.target, inner, scope, part.fallback);
  }
}
