import { UNDEFINED_TOKEN, UNKNOWN_TOKEN, type Erasure, type Token } from '../../model/token';
import type { TypeExpr } from '../facts/syntax';
import type { DeclaredType } from './declarations';
import { definedTypeOf } from './declared-type';
import type { LinkedCodebase } from './link';
import { classToken, libraryToken } from './tokens';

const WRAPPERS: Readonly<Record<string, string>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  bigint: 'BigInt',
  symbol: 'Symbol',
};
const NOTHING = new Set(['void', 'undefined', 'null', 'never']);
const UTILITY_TYPES = new Set(['Partial', 'Required', 'Readonly', 'Pick', 'Omit', 'Record']);

/** What `emitDecoratorMetadata` records for a type annotation. */
export function emittedTypeOf(codebase: LinkedCodebase, type: TypeExpr | undefined): Token {
  if (!type) return erased('Object', { reason: 'untyped', written: '' });
  const as = (name: string, reason: Erasure['reason']): Token =>
    erased(name, { reason, written: type.text, meant: meantBy(codebase.resolveType(type)) });

  switch (type.kind) {
    case 'keyword':
      if (NOTHING.has(type.name)) return UNDEFINED_TOKEN;
      return as(WRAPPERS[type.name] ?? 'Object', type.name in WRAPPERS ? 'primitive' : 'other');
    case 'array':
      return as('Array', 'array');
    case 'function':
      return as('Function', 'other');
    case 'local':
      return UNKNOWN_TOKEN;
    case 'type-parameter':
      // The compiler records the parameter's constraint in some cases.
      return UNKNOWN_TOKEN;
    case 'union': {
      const members = type.members
        .filter(
          (member) =>
            codebase.compiler.strictNullChecks ||
            member.kind !== 'keyword' ||
            !NOTHING.has(member.name),
        )
        .map((member) => emittedTypeOf(codebase, member));
      if (members.some(({ kind }) => kind === 'unknown')) return UNKNOWN_TOKEN;
      const first = members[0] ?? UNDEFINED_TOKEN;
      return members.every(({ id }) => id === first.id) ? first : as('Object', 'union');
    }
    case 'reference':
      return emittedReferenceOf(codebase, type, as);
    default:
      return as('Object', 'other');
  }
}

function emittedReferenceOf(
  codebase: LinkedCodebase,
  type: Extract<TypeExpr, { kind: 'reference' }>,
  as: (name: string, reason: Erasure['reason']) => Token,
): Token {
  const { target, erasedAt } = codebase.names.lookupPath(type.at.file, type.path);
  const unlessErased = (meant: Token): Token =>
    erasedAt
      ? erased('Function', { reason: 'import-type', written: type.text, meant, importAt: erasedAt })
      : meant;

  if (target.kind === 'library') {
    const name = target.path.join('.');
    if (target.package !== '') return unlessErased(libraryToken(target.package, name));
    if (UTILITY_TYPES.has(name)) return as('Object', 'utility-type');
    if (name === 'Array' || name === 'ReadonlyArray') return as('Array', 'array');
    return Object.values(WRAPPERS).includes(name) ? as(name, 'primitive') : libraryToken('', name);
  }
  if (target.kind !== 'declared') return UNKNOWN_TOKEN;
  const has = (kind: string): boolean =>
    target.declarations.some((declaration) => declaration.kind === kind);
  const declared = codebase.resolveType(type);
  if (has('class') && declared.kind === 'class') return unlessErased(classToken(declared.class));
  // A constant that shares the type's name may be a class.
  const isToken = (): boolean =>
    ['symbol', 'primitive'].includes(codebase.evaluator.topLevel.valueOf(target).kind);
  if (has('namespace') || (has('variable') && !(has('interface') && isToken())))
    return UNKNOWN_TOKEN;
  if (has('interface')) return as('Object', 'interface');
  for (const declaration of target.declarations) {
    if (declaration.kind === 'enum')
      return as(declaration.isNumeric ? 'Number' : 'String', 'primitive');
  }

  const aliased = definedTypeOf(declared);
  const members = aliased.kind === 'union' ? aliased.members : [aliased];
  const wrappers = new Set(
    members.map((member) => (member.kind === 'keyword' ? WRAPPERS[member.name] : undefined)),
  );
  const [wrapper] = wrappers;
  if (wrapper && wrappers.size === 1) return as(wrapper, 'primitive');
  return aliased.kind === 'array' ? as('Array', 'array') : as('Object', 'type-alias');
}

function erased(name: string, erasure: Erasure): Token {
  return { id: `erased:${name}`, name, kind: 'erased', erasure };
}

function meantBy(declared: DeclaredType): Token | undefined {
  const type = definedTypeOf(declared);
  switch (type.kind) {
    case 'class':
      return classToken(type.class);
    case 'array':
      return meantBy(type.of);
    case 'union':
    case 'intersection':
      return type.members.map(meantBy).find(Boolean);
    case 'library':
      if (type.package !== '') return libraryToken(type.package, type.name);
      return UTILITY_TYPES.has(type.name) && type.name !== 'Record' && type.args[0]
        ? meantBy(type.args[0])
        : undefined;
    default:
      return undefined;
  }
}
