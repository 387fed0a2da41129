import type { DeclaredType, SourceClass } from '../declarations';
import type { Value } from '../value';

/** The members of a union, without `null` and `undefined`. */
export function alternativesOf(type: DeclaredType): DeclaredType[] {
  if (type.kind === 'union') return type.members.flatMap(alternativesOf);
  return type.kind === 'keyword' && ['null', 'undefined'].includes(type.name) ? [] : [type];
}

/** What a value of the type is, or is an array of. */
export function elementsOf(type: DeclaredType): DeclaredType[] {
  return alternativesOf(type).flatMap((one) => (one.kind === 'array' ? elementsOf(one.of) : [one]));
}

export function classesOf(type: DeclaredType): SourceClass[] {
  return elementsOf(type).flatMap((one) => (one.kind === 'class' ? [one.class] : []));
}

/** An enum's value is an object of constants. */
export function isEnum(value: Value | undefined): boolean {
  const members = value?.kind === 'object' ? [...value.properties.values()] : [];
  return members.length > 0 && members.every((member) => member.value.kind === 'primitive');
}
