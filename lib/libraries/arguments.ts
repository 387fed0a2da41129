// For descriptions: reading the arguments of a call into a library.
import { isUndefined, propertyOf, stringOf, type Value } from '../static/codebase/value';

/** True also when it cannot be known, since a module that may be global may satisfy anyone. */
export function mayBeOn(
  options: Value | undefined,
  key: string,
  byDefault: boolean = false,
): boolean {
  const value = propertyOf(options, key);
  return isUndefined(value) ? byDefault : value.kind !== 'primitive' || Boolean(value.value);
}

/** The elements of an array that may be left out. What stands for several is unknown. */
export function elementsOf(list: Value | undefined): Value[] {
  if (!list || isUndefined(list)) return [];
  if (list.kind !== 'array') return [{ kind: 'unknown' }];
  return list.items.map(({ value, spread }) => (spread ? { kind: 'unknown' } : value));
}

/** An optional name: the fallback when it is left out, undefined when it is computed. */
export function nameOr(fallback: string, value: Value | undefined): string | undefined {
  return !value || isUndefined(value) ? fallback : stringOf(value);
}
