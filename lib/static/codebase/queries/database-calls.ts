import {
  generatedClientOf,
  handleKindOf,
  type HandleKind,
} from '../../../libraries/aspects/data-access';
import { queriesOf, queryMethodOf, type QueryMethod } from '../../../libraries/aspects/queries';
import type { Expr } from '../../facts/syntax';
import type { Codebase, DeclaredType, SourceClass, Typed } from '../declarations';
import { definedTypeOf } from '../declared-type';
import { libraryExportOf, stringOf, type Value } from '../value';

/** What an ORM's methods are called on. A builder counts as its table's. */
export interface Handle {
  readonly package: string;
  readonly kind: HandleKind;
  readonly entity?: SourceClass;
  /** The entity's name, or the client's property for it. */
  readonly table?: string;
}

export interface DatabaseCall extends Handle {
  readonly name: string;
  readonly method: QueryMethod;
  /** Without the entity that a database's handle takes first. */
  readonly args: readonly Expr[];
}

/** The query that a call expression makes. `outer` stands in for a receiver that nothing types. */
export function databaseCallOf(
  codebase: Codebase,
  call: Expr,
  outer?: Handle,
): DatabaseCall | undefined {
  if (call.kind !== 'call' || call.callee.kind !== 'member') return undefined;
  const { object, key: name } = call.callee;
  if (typeof name !== 'string') return undefined;
  const handle = handleOf(codebase, object, outer);
  const method = handle && queryMethodOf(handle.package, name);
  // The project's subclass may have a method of its own by that name.
  if (!method || codebase.calleeOf(call)) return undefined;
  if (handle.kind === 'table') return { ...handle, name, method, args: call.args };
  const entity = classNamedBy(codebase, call.args[0]);
  return {
    ...tableOf(handle.package, entity),
    name,
    method,
    args: call.args.slice(entity ? 1 : 0),
  };
}

export function handleOf(codebase: Codebase, expression: Expr, outer?: Handle): Handle | undefined {
  const inner = (part: Expr | undefined): Handle | undefined =>
    part && handleOf(codebase, part, outer);
  const declared =
    injectedHandleOf(codebase, expression) ?? handleOfType(codebase, codebase.typeOf(expression));
  if (declared?.entity || declared?.kind === 'database') return declared;
  switch (expression.kind) {
    case 'typed':
      return inner(expression.value) ?? declared ?? outer;
    case 'opaque':
      return expression.parts?.length ? inner(expression.parts[0]) : expression.local && outer;
    case 'name':
      return activeRecordOf(classNamedBy(codebase, expression)) ?? declared;
    case 'member': {
      const { key, object } = expression;
      if (declared || typeof key !== 'string') return declared;
      const owner = inner(object);
      if (owner && queriesOf(owner.package)?.databaseProperties?.includes(key))
        return { package: owner.package, kind: 'database' };
      const isTable = owner?.kind === 'database' && queriesOf(owner.package)?.tablesAreProperties;
      return isTable ? { package: owner.package, kind: 'table', table: key } : undefined;
    }
    case 'call':
      return declared ?? handleGivenBy(codebase, expression, outer);
    default:
      return declared;
  }
}

/** `getRepository(User)`, and a builder with each of its steps. */
function handleGivenBy(
  codebase: Codebase,
  { callee, args }: Extract<Expr, { kind: 'call' | 'new' }>,
  outer?: Handle,
): Handle | undefined {
  if (callee.kind !== 'member' || typeof callee.key !== 'string') return undefined;
  const owner = handleOf(codebase, callee.object, outer);
  if (!owner) return undefined;
  const method = queryMethodOf(owner.package, callee.key);
  if (method && (method.does !== 'builds' || method.gives)) return undefined;
  if (owner.kind === 'table') return owner;
  return method || /^get\w*Repository$/.test(callee.key)
    ? tableOf(owner.package, classNamedBy(codebase, args[0]))
    : owner;
}

/** By the decorator that injects a property, or by its type `typeof User`. */
function injectedHandleOf(codebase: Codebase, expression: Expr): Handle | undefined {
  if (expression.kind !== 'member' || typeof expression.key !== 'string') return undefined;
  const holder = definedTypeOf(codebase.typeOf(expression.object));
  const slot: Typed | undefined =
    holder.kind === 'class' ? holder.class.findProperty(expression.key) : undefined;
  if (!slot) return undefined;
  const name = /^typeof (\w+)$/.exec(slot.writtenType?.text ?? '')?.[1];
  if (name) return activeRecordOf(classNamedBy(codebase, { kind: 'name', name, at: slot.at }));
  const { package: from, name: decorator = '', args = [] } = slot.injectDecorator ?? {};
  if (!from || !queriesOf(from) || handleKindOf(from, decorator) !== 'table') return undefined;
  const given = args[0]?.value;
  const typed = handleOfType(codebase, slot.type);
  const namesakes = (): SourceClass[] =>
    codebase.classes.filter((one) => one.name === stringOf(given) && one.isEntity);
  const entity = given?.kind === 'class' ? given.class : (typed?.entity ?? namesakes()[0]);
  return tableOf(typed?.package ?? from, entity);
}

function handleOfType(codebase: Codebase, declared: DeclaredType): Handle | undefined {
  const type = definedTypeOf(declared);
  if (type.kind === 'library')
    return libraryHandleOf(type.package, type.name, entityIn(type.args[0]));
  if (type.kind !== 'class') return undefined;
  const client = generatedClientBehind(type.class);
  if (client) return { package: client.package, kind: 'database' };
  const { package: from = '', name = '' } = libraryExportOf(type.class.foreignBase) ?? {};
  // An instance of an active record is a row.
  if (queriesOf(from)?.activeRecords?.includes(name)) return undefined;
  const named = type.class.decorators.find((one) => one.package === from)?.args[0]?.value;
  const entity = classIn(named) ?? classNamedBy(codebase, type.class.superArgument);
  return libraryHandleOf(from, name, entity ?? entityIn(type.args[0]));
}

/** The generated client that the class is or extends. It may lie where it is not scanned, or not be there yet. */
export function generatedClientBehind({
  lineage,
}: SourceClass): { package: string; name: string } | undefined {
  return lineage
    .flatMap(({ name, writtenParent }) => [name, writtenParent ?? ''])
    .map(generatedClientOf)
    .find(Boolean);
}

function libraryHandleOf(from: string, name: string, entity?: SourceClass): Handle | undefined {
  if (!queriesOf(from)) return undefined;
  const kind = name.endsWith('QueryBuilder') ? 'table' : handleKindOf(from, name);
  if (kind === 'table') return tableOf(from, entity);
  return kind || /^(?:QueryRunner|Pool\w*|Client|Connection)$/.test(name)
    ? { package: from, kind: 'database' }
    : undefined;
}

function activeRecordOf(entity: SourceClass | undefined): Handle | undefined {
  const { package: from = '', name = '' } = libraryExportOf(entity?.foreignBase) ?? {};
  return queriesOf(from)?.activeRecords?.includes(name) ? tableOf(from, entity) : undefined;
}

function tableOf(from: string, entity: SourceClass | undefined): Handle {
  return { package: from, kind: 'table', entity, table: entity?.name };
}

/** The `User` of `User`, `User & Document` or `HydratedDocument<User>`. */
function entityIn(type: DeclaredType | undefined): SourceClass | undefined {
  if (type?.kind === 'class') return type.class;
  const parts =
    type?.kind === 'intersection' ? type.members : type?.kind === 'library' ? type.args : [];
  return parts.map(entityIn).find(Boolean);
}

function classNamedBy(codebase: Codebase, expression: Expr | undefined): SourceClass | undefined {
  return expression?.kind === 'name' ? classIn(codebase.evaluate(expression)) : undefined;
}

function classIn(value: Value | undefined): SourceClass | undefined {
  return value?.kind === 'class' ? value.class : undefined;
}
