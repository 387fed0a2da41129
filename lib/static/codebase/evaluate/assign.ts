import type { Expr, Pattern } from '../../facts/syntax';
import { isUndefined, propertyOf, type Item, type Value } from '../value';
import type { Evaluator } from './evaluator';
import type { Scope } from './frame';
import { memberOf } from './members';
import { conditionally, either, mapOptions } from './operators';

export function assign(evaluator: Evaluator, target: Expr, item: Item, scope: Scope): Value {
  const { doubt } = evaluator;
  const variable = target.kind === 'name' ? scope.find(target.name) : undefined;
  if (variable) {
    evaluator.changing(variable);
    variable.value =
      doubt > variable.doubt
        ? either([{ value: variable.value, at: target.at }, item])
        : item.value;
    return item.value;
  }
  if (target.kind === 'array' || target.kind === 'object') {
    const part: Item = { value: { kind: 'unknown', inputs: [item.value] }, at: item.at };
    const targets =
      target.kind === 'object' ? target.entries.map(({ value }) => value) : target.items;
    for (const inner of targets) assign(evaluator, inner, part, scope);
  } else if (target.kind === 'member') {
    const into = evaluator.evaluate(target.object, scope);
    const key = evaluator.key(target.key, scope);
    const options = into.kind === 'either' ? into.options.map(({ value }) => value) : [into];
    for (const option of options) store(evaluator, option, key, item);
  } else evaluator.effects?.push({ kind: 'store', item, doubt });
  return item.value;
}

function store(evaluator: Evaluator, into: Value, key: string | undefined, item: Item): void {
  const { doubt, effects } = evaluator;
  const { at } = item;
  evaluator.changing(into);
  const unknown: Item = { value: { kind: 'unknown', inputs: [item.value] }, at };
  if (into.kind === 'array') {
    into.items.splice(0, Infinity, ...into.items.map(conditionally), { ...unknown, spread: true });
  } else if (into.kind !== 'object') effects?.push({ kind: 'store', into, item, doubt });
  else if (key === undefined) {
    into.open = true;
    for (const [name, old] of into.properties)
      into.properties.set(name, { ...old, value: either([old, unknown]) });
  } else {
    const old = into.properties.get(key) ?? { value: propertyOf(into, key), at };
    into.properties.set(key, doubt > 0 ? { ...item, value: either([old, item]) } : item);
  }
}

export function declare(
  evaluator: Evaluator,
  target: Pattern,
  value: Value,
  scope: Scope,
  fallback?: Expr,
): void {
  const given = fallback
    ? mapOptions(value, (option) =>
        isUndefined(option) ? evaluator.evaluate(fallback, scope) : option,
      )
    : value;
  if (typeof target === 'string') {
    scope.declare(target, { value: given, doubt: evaluator.doubt, owner: evaluator.owner });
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
