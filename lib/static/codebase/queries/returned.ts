import type { Expr } from '../../facts/syntax';
import type { Codebase, DeclaredType, SourceMethod } from '../declarations';

const REPOSITORY = /^(?:Repository|MongoRepository|TreeRepository|EntityRepository|Model)$/;
const GIVES_ROWS = /^(?:find(?!AndDelete)\w*|save|preload)$/;
const MAX_CALLS = 4;

export function returnedTypesOf(
  method: SourceMethod,
  codebase: Codebase,
  calls = 0,
): DeclaredType[] {
  const declared = partsOf(method.returnType);
  if (calls > MAX_CALLS) return declared;
  const returns = method.facts.returns ?? [];
  return [...declared, ...returns.flatMap((value) => rowsOf(value, codebase, calls))];
}

/** A repository's methods are declared in its library, so their types come from what we know of it. */
function rowsOf(value: Expr, codebase: Codebase, calls: number): DeclaredType[] {
  if (value.kind === 'await') return rowsOf(value.operand, codebase, calls);
  if (value.kind !== 'call' || value.callee.kind !== 'member') return [];
  const callee = codebase.calleeOf(value);
  if (callee?.kind === 'method') return returnedTypesOf(callee, codebase, calls + 1);
  const { object, key } = value.callee;
  if (key === 'exec') return rowsOf(object, codebase, calls);
  const receiver = codebase.typeOf(object);
  const isRepository = receiver.kind === 'library' && REPOSITORY.test(receiver.name);
  return isRepository && typeof key === 'string' && GIVES_ROWS.test(key)
    ? receiver.args.slice(0, 1)
    : [];
}

function partsOf(type: DeclaredType): DeclaredType[] {
  switch (type.kind) {
    case 'promise':
    case 'array':
      return partsOf(type.of);
    case 'union':
    case 'intersection':
      return type.members.flatMap(partsOf);
    case 'class':
      return [type, ...type.args.flatMap(partsOf)];
    case 'library':
      // `Omit<User, 'password'>` has chosen its fields.
      return /^(?:Observable|Readonly|HydratedDocument|Pagination|Paginated)$/.test(type.name)
        ? type.args.flatMap(partsOf)
        : [type];
    default:
      return [];
  }
}
