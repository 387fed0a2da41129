import type { Codebase } from '../static/codebase/declarations';
import { booleanOf, isUndefined, propertyOf, stringOf } from '../static/codebase/value';
import type { Item, Value } from '../static/codebase/value';

/** ORMs take their options object after any number of names, types and callbacks. */
export function optionsOf(args: readonly Item[]): Value | undefined {
  const objects = args.filter(({ value }) => value.kind === 'object');
  const others = args.filter(
    ({ value }) => !/^(?:primitive|function|array|class)$/.test(value.kind),
  );
  return (objects.at(-1) ?? others.at(-1))?.value;
}

export function isOn(options: Value | undefined, key: string): boolean {
  return booleanOf(propertyOf(options, key)) === true;
}

export function mayHave(options: Value | undefined, ...keys: string[]): boolean {
  return keys.some((key) => !isUndefined(propertyOf(options, key)));
}

export function textOf(options: Value | undefined, ...keys: string[]): string | undefined {
  return keys.map((key) => stringOf(propertyOf(options, key))).find((text) => text !== undefined);
}

export function entriesOf(object: Value | undefined): [string, Item][] {
  return object?.kind === 'object' ? [...object.properties] : [];
}

export function isClosed(value: Value | undefined): boolean {
  if (value?.kind === 'array') return value.items.every((item) => !item.spread);
  return value?.kind === 'object' && !value.open;
}

/** The names in `'a'`, `['a', 'b']` or `[table.a, table.b]`. */
export function namesOf(value: Value | undefined): string[] {
  if (value?.kind === 'array') return value.items.flatMap((item) => namesOf(item.value));
  const name = value?.kind === 'member' ? value.key : stringOf(value);
  return name === undefined ? [] : [name];
}

/** The `X` of `X` or `() => X`. */
export function unwrapped(value: Value, codebase: Codebase): Value {
  return value.kind === 'function' ? codebase.resultOf(value) : value;
}

export function defaultOf(value: Value, codebase: Codebase): string | undefined {
  const result = unwrapped(value, codebase);
  return result.kind === 'primitive' && !isUndefined(result) ? String(result.value) : undefined;
}

export function isDateType(type: string): boolean {
  return /date|time/i.test(type);
}

export function isCurrentTime(sql: string | undefined): boolean {
  return /\b(?:now|getdate|getutcdate|unixepoch|clock_timestamp)\s*\(|current_(?:timestamp|date)|'now'|sys(?:date|timestamp)/i.test(
    sql ?? '',
  );
}
