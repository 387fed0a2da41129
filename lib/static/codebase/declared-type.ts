import type { TypeExpr } from '../facts/syntax';
import type { DeclaredType } from './declarations';
import type { LinkedCodebase } from './link';

export const UNKNOWN_TYPE: DeclaredType = { kind: 'unknown' };

const MAX_DEPTH = 12;
const MAX_PARTS = 500;

export function resolveType(
  codebase: LinkedCodebase,
  type: TypeExpr | undefined,
  depth: number = 0,
  budget: { parts: number } = { parts: MAX_PARTS },
): DeclaredType {
  if (!type || depth > MAX_DEPTH || --budget.parts < 0) return UNKNOWN_TYPE;
  const resolve = (inner: TypeExpr | undefined): DeclaredType =>
    resolveType(codebase, inner, depth + 1, budget);
  switch (type.kind) {
    case 'keyword':
      return { kind: 'keyword', name: type.name };
    case 'array':
      return { kind: 'array', of: resolve(type.element) };
    case 'union':
    case 'intersection':
      return { kind: type.kind, members: type.members.map(resolve) };
    case 'function':
      return { kind: 'function', returns: resolve(type.returns) };
    case 'object':
      return { kind: 'object' };
    case 'reference':
      return resolveReference(codebase, type, resolve);
    default:
      return UNKNOWN_TYPE;
  }
}

function resolveReference(
  codebase: LinkedCodebase,
  { at, path, args }: Extract<TypeExpr, { kind: 'reference' }>,
  resolve: (type: TypeExpr | undefined) => DeclaredType,
): DeclaredType {
  const { target } = codebase.names.lookupPath(at.file, path);
  if (target.kind === 'library') {
    const name = target.path.join('.');
    const global = target.package === '' ? name : undefined;
    if (global === 'Promise' || global === 'PromiseLike')
      return { kind: 'promise', of: resolve(args[0]) };
    if (global === 'Array' || global === 'ReadonlyArray')
      return { kind: 'array', of: resolve(args[0]) };
    return { kind: 'library', package: target.package, name, args: args.map(resolve) };
  }
  if (target.kind !== 'declared') return UNKNOWN_TYPE;
  for (const declaration of target.declarations) {
    const found = declaration.kind === 'class' && codebase.classById(declaration.id);
    if (found) return { kind: 'class', class: found, args: args.map(resolve) };
  }
  for (const declaration of target.declarations) {
    const { kind, name } = declaration;
    if (kind === 'interface' || kind === 'enum') return { kind, name, file: target.file };
    if (kind === 'alias')
      return resolve(withArguments(declaration.type, declaration.parameters, args));
  }
  return UNKNOWN_TYPE;
}

/** `Nullable<User>` is `User | null`. */
function withArguments(
  type: TypeExpr,
  parameters: readonly string[],
  args: readonly TypeExpr[],
): TypeExpr {
  if (args.length === 0) return type;
  const fill = (inner: TypeExpr): TypeExpr => withArguments(inner, parameters, args);
  switch (type.kind) {
    case 'type-parameter':
      return args[parameters.indexOf(type.text)] ?? type;
    case 'array':
      return { ...type, element: fill(type.element) };
    case 'union':
    case 'intersection':
      return { ...type, members: type.members.map(fill) };
    case 'reference':
      return { ...type, args: type.args.map(fill) };
    default:
      return type;
  }
}

/** The type without `null` and `undefined`. */
export function definedTypeOf(type: DeclaredType): DeclaredType {
  if (type.kind !== 'union') return type;
  const members = type.members.filter(
    (member) => member.kind !== 'keyword' || !['null', 'undefined'].includes(member.name),
  );
  return members.length === 1 ? definedTypeOf(members[0]!) : { kind: 'union', members };
}

/** The type, unless it has too many parts for a rule to walk, a shared one counted each time. */
export function boundedType(type: DeclaredType): DeclaredType {
  const parts = [type];
  for (const part of parts) {
    if ('members' in part) parts.push(...part.members);
    else if ('args' in part) parts.push(...part.args);
    else if ('of' in part) parts.push(part.of);
    else if ('returns' in part) parts.push(part.returns);
    if (parts.length > 2 * MAX_PARTS) return UNKNOWN_TYPE;
  }
  return type;
}
