import type { Location } from '../../../model/location';
import { libraryNameOf, stringOf, UNDEFINED, UNKNOWN, type Item, type Value } from '../value';
import { callValue } from './calls';
import type { Evaluator } from './evaluator';
import { spreadInto } from './objects';
import { conditionally, isExact, itemAt, primitive, spreadOf, text, truthOf } from './operators';
import { MAX_SIZE } from './size';
import { elementOf } from './statements';

type ArrayValue = Extract<Value, { kind: 'array' }>;

const STRING_METHODS = new Set([
  'toLowerCase',
  'toUpperCase',
  'toString',
  'trim',
  'concat',
  'slice',
  'replace',
  'startsWith',
  'endsWith',
  'includes',
]);

/** The few global and Nest functions whose result is plain from their arguments. */
export function callGlobal(
  evaluator: Evaluator,
  callee: Extract<Value, { kind: 'library' }>,
  args: readonly Item[],
  at: Location,
): Value | undefined {
  const first = itemAt(args, 0);
  if (libraryNameOf(callee, '@nestjs/common') === 'mixin') return first;
  switch (libraryNameOf(callee, '')) {
    case 'Symbol':
      return {
        kind: 'symbol',
        id: `symbol:${evaluator.linked.siteOf(at)}`,
        description: stringOf(first) ?? '',
      };
    case 'Symbol.for': {
      const description = stringOf(first);
      return description === undefined
        ? UNKNOWN
        : { kind: 'symbol', id: `symbol-for:${description}`, description };
    }
    case 'Object.freeze':
    case 'Promise.resolve':
    case 'Promise.all':
      return first;
    case 'Array.isArray':
      return first && ['array', 'object', 'class', 'primitive'].includes(first.kind)
        ? primitive(first.kind === 'array')
        : UNKNOWN;
    case 'Object.values':
      return first?.kind === 'object' && !first.open
        ? arrayOf([...first.properties.values()])
        : undefined;
    case 'Object.keys':
    case 'Object.entries': {
      if (first?.kind !== 'object' || first.open) return undefined;
      const entries = [...first.properties].map(([key, item]) => {
        const name = { value: text(key), at: item.at };
        const isPair = callee.path[1] === 'entries';
        return {
          ...item,
          value: isPair ? arrayOf([name, { value: item.value, at: item.at }]) : name.value,
        };
      });
      return arrayOf(entries);
    }
    case 'Object.assign':
      if (first?.kind !== 'object') return undefined;
      evaluator.changing(first);
      for (const source of args.slice(1)) spreadInto(first, source);
      return first;
    default:
      return undefined;
  }
}

export function callStringMethod(receiver: string, method: string, args: readonly Item[]): Value {
  const values = args.flatMap(({ value }) => (value.kind === 'primitive' ? [value.value] : []));
  if (!STRING_METHODS.has(method) || values.length < args.length) return UNKNOWN;
  const result: string | boolean = Reflect.apply(
    Reflect.get(String.prototype, method),
    receiver,
    values,
  );
  return typeof result === 'string' ? text(result) : primitive(result);
}

export function callArrayMethod(
  evaluator: Evaluator,
  array: ArrayValue,
  method: string,
  args: readonly Item[],
  at: Location,
): Value {
  const callback = args[0]?.value ?? UNKNOWN;
  const apply = (item: Item): Value => {
    const work = (): Value =>
      callValue(
        evaluator,
        callback,
        [
          { value: elementOf(item), at: item.at },
          { value: UNKNOWN, at, spread: true },
        ],
        at,
      );
    return item.spread || item.conditional ? evaluator.maybe(work) : work();
  };
  const mapped = (): Item[] =>
    array.items.slice().map((item) => {
      const value = apply(item);
      return {
        ...item,
        value: item.spread ? { kind: 'unknown', inputs: [value, item.value] } : value,
      };
    });
  const unknown = (): Value => ({
    kind: 'unknown',
    inputs: [arrayOf(array.items), ...args.map(({ value }) => value)],
  });

  switch (method) {
    case 'push':
    case 'unshift':
      evaluator.changing(array);
      array.items.splice(
        method === 'push' ? array.items.length : 0,
        0,
        ...(evaluator.doubt > 0 ? args.map(conditionally) : args),
      );
      return UNKNOWN;
    case 'concat':
      return arrayOf([...array.items, ...flatten(args)]);
    case 'flat':
      return arrayOf(flatten(array.items));
    case 'map':
      return arrayOf(mapped());
    case 'flatMap':
      return arrayOf(flatten(mapped()));
    case 'forEach':
      mapped();
      return UNDEFINED;
    case 'filter':
      return arrayOf(
        array.items.flatMap((item) =>
          libraryNameOf(callback, '') === 'Boolean'
            ? truthyOf(item)
            : keptBy(truthOf(apply(item)), item),
        ),
      );
    case 'join': {
      const parts = array.items.map(({ value }) => stringOf(value));
      const separator = args[0] ? stringOf(callback) : ',';
      const isKnown = isExact(array.items) && separator !== undefined && !parts.includes(undefined);
      return isKnown ? text(parts.join(separator)) : UNKNOWN;
    }
    case 'splice':
    case 'pop':
    case 'shift':
    case 'sort':
    case 'reverse':
      evaluator.changing(array);
      array.items.splice(0, Infinity, { value: unknown(), at, spread: true });
      return unknown();
    default:
      // `reduce`, `some` and the like: only what the callback does on the side is followed.
      if (callback.kind === 'function') evaluator.maybe(() => evaluator.invoke(callback));
      for (const { value } of method === 'reduce' ? args : []) {
        if (value.kind !== 'array') continue;
        evaluator.changing(value);
        value.items.push({ value: UNKNOWN, at, spread: true });
      }
      return unknown();
  }
}

function arrayOf(items: readonly Item[]): Value {
  return { kind: 'array', items: [...items] };
}

function flatten(items: readonly Item[]): Item[] {
  const size = items.reduce(
    (sum, { value }) => sum + (value.kind === 'array' ? value.items.length : 1),
    0,
  );
  if (size > MAX_SIZE) return [{ value: UNKNOWN, at: items[0]!.at, spread: true }];
  return items.flatMap((item) => {
    const { value, at } = item;
    const inner =
      value.kind === 'either'
        ? flatten(value.options).map(conditionally)
        : value.kind === 'array'
          ? spreadOf(value, at)
          : [
              value.kind === 'unknown' || value.kind === 'member'
                ? { ...item, spread: true }
                : item,
            ];
    return item.conditional ? inner.map(conditionally) : inner;
  });
}

function truthyOf(item: Item): Item[] {
  const options = item.value.kind === 'either' ? item.value.options.map(conditionally) : [item];
  return options.filter(({ value }) => truthOf(value) !== false);
}

function keptBy(truth: boolean | undefined, item: Item): Item[] {
  if (truth === undefined) return [conditionally(item)];
  return truth ? [item] : [];
}
