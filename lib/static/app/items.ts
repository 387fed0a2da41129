import { locationKey } from '../../model/location';
import { conditionally } from '../codebase/evaluate/operators';
import { isUndefined, type Item, type Value } from '../codebase/value';

/** Each value an item may be, marked conditional where there are several. */
export function optionsOf(item: Item): Item[] {
  if (item.value.kind !== 'either') return [item];
  return item.value.options
    .filter(({ value }) => value.kind !== 'primitive' || Boolean(value.value))
    .map((option) =>
      conditionally({ ...option, spread: item.spread, choice: locationKey(item.at) }),
    );
}

/** The entries of a list that may be absent, computed or conditional. */
export function entriesOf(list: Item | undefined): Item[] {
  if (!list || isUndefined(list.value)) return [];
  return optionsOf(list).flatMap((option) => {
    const items =
      option.value.kind === 'array'
        ? option.value.items.flatMap(optionsOf)
        : [{ ...option, spread: true }];
    return option.conditional ? items.map(conditionally) : items;
  });
}

/** An object's property with its place. Absent when surely not there. */
export function itemOf({ value, at }: Item, key: string): Item | undefined {
  if (value.kind === 'primitive') return undefined;
  if (value.kind !== 'object') return { value: { kind: 'unknown', inputs: [value] }, at };
  const item =
    value.properties.get(key) ??
    (value.open ? { value: { kind: 'unknown' as const }, at } : undefined);
  return item && !isUndefined(item.value) ? item : undefined;
}

/** The member of one of Nest's enums: `REQUEST` for `Scope.REQUEST`. */
export function enumMemberOf(value: Value | undefined, enumName: string): string | undefined {
  return value?.kind === 'library' && value.path.at(-2) === enumName
    ? value.path.at(-1)
    : undefined;
}
