import type { SourceClass } from '../declarations';
import { propertyOf, UNDEFINED, UNKNOWN, type Value } from '../value';
import type { Evaluator } from './evaluator';
import { either, isExact, isNullish, itemAt, mapOptions, primitive } from './operators';

/** `object[key]`, for a key that may be unknown. */
export function memberOf(evaluator: Evaluator, object: Value, key: string | undefined): Value {
  const value = mapOptions(object, (option) =>
    key === undefined ? anyMemberOf(option) : knownMemberOf(evaluator, option, key),
  );
  return object.read && value.kind !== 'function' ? { ...value, read: object.read } : value;
}

function anyMemberOf(object: Value): Value {
  if (object.kind === 'object' && !object.open) return either([...object.properties.values()]);
  return { kind: 'unknown', inputs: [object] };
}

function knownMemberOf(evaluator: Evaluator, object: Value, key: string): Value {
  switch (object.kind) {
    case 'primitive':
      if (isNullish(object)) return UNDEFINED;
      return typeof object.value === 'string' || key in Object(object.value) ? UNKNOWN : UNDEFINED;
    case 'object':
      return key in Object.prototype && !object.properties.has(key)
        ? UNKNOWN
        : propertyOf(object, key);
    case 'array':
      if (key === 'length') return isExact(object.items) ? primitive(object.items.length) : UNKNOWN;
      return /^\d+$/.test(key) ? (itemAt(object.items, Number(key)) ?? UNDEFINED) : UNKNOWN;
    case 'class':
      return staticMemberOf(evaluator, object.class, key) ?? { kind: 'member', object, key };
    case 'library':
    case 'namespace':
      return evaluator.topLevel.valueOf(evaluator.names.member(object, key).target);
    default:
      return { kind: 'member', object, key };
  }
}

function staticMemberOf(
  evaluator: Evaluator,
  declaration: SourceClass,
  key: string,
): Value | undefined {
  const isWanted = ({ name, isStatic }: { name: string; isStatic: boolean }): boolean =>
    isStatic && name === key;
  for (const owner of declaration.lineage) {
    const method = owner.methods.find(isWanted);
    if (method) return { kind: 'function', facts: method.facts, at: method.at, name: key };
    const property = owner.properties.find(isWanted);
    if (property) return evaluator.topLevel.staticProperty(property);
  }
  return key === 'name' ? primitive(declaration.name) : undefined;
}
