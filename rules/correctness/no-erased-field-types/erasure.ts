import { alternativesOf } from '../../../lib/rule-api';
import type {
  DeclaredType,
  Environment,
  SourceParameter,
  SourceProperty,
} from '../../../lib/rule-api';

export type Recorded = 'object' | 'array' | 'class';

/** What the compiler surely records for it, where that is not a plain value's type. */
export function recordedAs(
  { writtenType, type, emittedType }: SourceProperty | SourceParameter,
  { strictNullChecks, builder }: Environment['compiler'],
): Recorded | undefined {
  if (!writtenType) return 'object';
  const alternatives = alternativesOf(type);
  if (isNullable(type)) {
    // swc leaves `null` out of a union, whatever the tsconfig says.
    const keepsNull = strictNullChecks && builder !== 'swc' && builder !== 'rspack';
    if (keepsNull) return alternatives.length > 0 ? 'object' : undefined;
    if (strictNullChecks && !isMixed(alternatives)) return undefined;
  }
  if (emittedType.kind === 'class') return 'class';
  if (emittedType.kind !== 'erased') return undefined;
  if (emittedType.name === 'Array') return 'array';
  if (emittedType.name !== 'Object') return undefined;
  // Only the type checker sees through `typeof`, `keyof`, a library's type or an alias of an enum.
  return isMixed(alternatives) || alternatives.some(isObject) ? 'object' : undefined;
}

function isNullable(type: DeclaredType): boolean {
  if (type.kind !== 'union') return false;
  return type.members.some((one) => isNullable(one) || alternativesOf(one).length === 0);
}

function isMixed(alternatives: readonly DeclaredType[]): boolean {
  const kinds = alternatives.flatMap((one) => {
    if (one.kind === 'keyword') return one.name;
    if (one.kind === 'class') return one.class.id;
    return one.kind === 'array' || (one.kind === 'library' && one.name === 'Date') ? one.kind : [];
  });
  return new Set(kinds).size > 1;
}

function isObject(type: DeclaredType): boolean {
  if (type.kind === 'keyword') return ['any', 'unknown', 'object'].includes(type.name);
  if (type.kind === 'library')
    return type.package === '' && ['Record', 'Partial', 'Pick', 'Omit'].includes(type.name);
  return type.kind === 'interface' || type.kind === 'object';
}
