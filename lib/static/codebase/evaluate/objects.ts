import { propertyOf, type Item, type Value } from '../value';
import { either } from './operators';

type ObjectValue = Extract<Value, { kind: 'object' }>;

export function objectOf(properties: Readonly<Record<string, Item>>): ObjectValue {
  return { kind: 'object', properties: new Map(Object.entries(properties)), open: false };
}

/** `{ ...target, ...source }`, in place. */
export function spreadInto(target: ObjectValue, { value: source, at }: Item): void {
  const options = source.kind === 'either' ? source.options.map(({ value }) => value) : [source];
  const objects = options.filter((option) => option.kind === 'object');
  const hidesKeys = options.some((option) =>
    option.kind === 'object' ? option.open : option.kind !== 'primitive',
  );
  const keys = new Set(objects.flatMap((object) => [...object.properties.keys()]));
  if (hidesKeys) for (const key of target.properties.keys()) keys.add(key);

  for (const key of keys) {
    const old = target.properties.get(key) ?? { value: propertyOf(target, key), at };
    const candidates = options.flatMap((option): Item | Item[] => {
      const own = option.kind === 'object' ? option.properties.get(key) : undefined;
      const other = propertyOf(option, key);
      return own ?? (other.kind === 'primitive' ? old : [old, { value: other, at }]);
    });
    target.properties.set(key, { value: either(candidates), at: candidates[0]!.at });
  }
  target.open ||= hidesKeys;
}
