import type { Location } from '../../../model/location';
import { UNKNOWN, type Item, type Value } from '../value';

const MAX_OPTIONS = 16;
const MAX_LENGTH = 10_000;

export function primitive(value: string | number | boolean | null | undefined): Value {
  return { kind: 'primitive', value };
}

/** A computed string, unless it has grown beyond any token or path. */
export function text(value: string): Value {
  return value.length > MAX_LENGTH ? UNKNOWN : primitive(value);
}

export function either(options: readonly Item[]): Value {
  const flat: Item[] = [];
  const all = options.flatMap((item) => (item.value.kind === 'either' ? item.value.options : item));
  for (const option of all) {
    if (!flat.some(({ value }) => areEqual(value, option.value))) flat.push(option);
    if (flat.length > MAX_OPTIONS)
      return { kind: 'unknown', inputs: all.map(({ value }) => value) };
  }
  if (flat.length === 1) return flat[0]!.value;
  if (flat.length === 0) return UNKNOWN;
  return { kind: 'either', options: flat };
}

/** Applies the function to each value that this one may be. */
export function mapOptions(value: Value, transform: (option: Value) => Value): Value {
  if (value.kind !== 'either') return transform(value);
  return either(value.options.map(({ value: option, at }) => ({ value: transform(option), at })));
}

/** Undefined when it cannot be decided, as for `isNullish` and `areEqual`. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === 'primitive') return Boolean(value.value);
  if (value.kind === 'either') return agreed(value, truthOf);
  return isSolid(value) ? true : undefined;
}

export function isNullish(value: Value): boolean | undefined {
  if (value.kind === 'primitive') return value.value === undefined || value.value === null;
  if (value.kind === 'either') return agreed(value, isNullish);
  return isSolid(value) ? false : undefined;
}

function areEqual(left: Value, right: Value): boolean | undefined {
  if (left === right && left !== UNKNOWN) return true;
  if (left.kind === 'primitive' && right.kind === 'primitive') return left.value === right.value;
  if (left.kind === 'class' && right.kind === 'class') return left.class === right.class;
  if (left.kind === 'symbol' && right.kind === 'symbol') return left.id === right.id;
  if (left.kind === 'library' && right.kind === 'library') {
    return (left.package === right.package && left.path.join() === right.path.join()) || undefined;
  }
  const areKnown = [left, right].every((side) => side.kind === 'primitive' || isSolid(side));
  return areKnown && left.kind !== right.kind ? false : undefined;
}

export function applyOperator(operator: string, left: Value, right: Value): Value {
  if (operator === ',') return right;
  if (operator === '+' && left.kind === 'primitive' && right.kind === 'primitive') {
    const isSum = typeof left.value !== 'string' && typeof right.value !== 'string';
    return isSum
      ? primitive(Number(left.value) + Number(right.value))
      : text(`${left.value}${right.value}`);
  }
  if (operator === '+') return { kind: 'unknown', inputs: [left, right] };
  if (operator === '*' && left.kind === 'primitive' && right.kind === 'primitive')
    return primitive(Number(left.value) * Number(right.value));
  if (!/^[=!]==?$/.test(operator)) return UNKNOWN;
  const isLoose = operator.length === 2;
  let equal = areEqual(left, right);
  if (isLoose && isNullish(right)) equal = isNullish(left);
  else if (isLoose && equal === false) equal = undefined;
  return equal === undefined ? UNKNOWN : primitive(equal === operator.startsWith('='));
}

/** The items that spreading the value gives. */
export function spreadOf(value: Value, at: Location): Item[] {
  if (value.kind === 'array') return value.items;
  if (value.kind === 'primitive' && !value.value) return [];
  if (value.kind !== 'either') return [{ value, at, spread: true }];
  return value.options.flatMap((option) => spreadOf(option.value, option.at).map(conditionally));
}

export function conditionally(item: Item): Item {
  return { ...item, conditional: true };
}

/** Whether each item's position is sure. */
export function isExact(items: readonly Item[]): boolean {
  return !items.some(({ spread, conditional }) => spread || conditional);
}

/** The argument or element at a position: undefined past the end, unknown after a spread. */
export function itemAt(items: readonly Item[], index: number): Value | undefined {
  return isExact(items.slice(0, index + 1)) ? items[index]?.value : UNKNOWN;
}

function isSolid({ kind }: Value): boolean {
  return ['symbol', 'array', 'object', 'class', 'function', 'instance', 'namespace'].includes(kind);
}

function agreed(
  value: { options: readonly Item[] },
  ask: (option: Value) => boolean | undefined,
): boolean | undefined {
  const answers = new Set(value.options.map((option) => ask(option.value)));
  return answers.size === 1 ? [...answers][0] : undefined;
}
