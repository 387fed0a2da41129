import {
  GENERATED_CLIENTS,
  handleKindOf,
  UNMISTAKABLE_HANDLES,
  WRAPPERS,
  type HandleKind,
} from '../../../libraries/aspects/data-access';
import type { Location } from '../../../model/location';
import type { DeclaredType, SourceClass, Typed } from '../declarations';
import { libraryNameOf } from '../value';

/** `wrapper`: the project's provider that is a handle on the whole database. */
type OrmKind = HandleKind | 'wrapper';

export interface OrmUse {
  readonly kind: OrmKind;
  readonly name: string;
  readonly at: Location;
}

const REPOSITORY = /(?:Repository|Repo)(?:Port|Interface|Impl)?$/;

export function ormUseOf(slot: Typed): OrmUse | undefined {
  const kind = ormKindOf(slot);
  if (kind) return { kind, name: slot.writtenType!.text, at: slot.nameAt };
  const decorator = slot.injectDecorator;
  const injected = decorator && handleKindOf(decorator.package, decorator.name);
  return injected && { kind: injected, name: `@${decorator.name}()`, at: decorator.written.at };
}

function ormKindOf(slot: Typed): OrmKind | undefined {
  if (!slot.writtenType) return undefined;
  const { type } = slot;
  if (type.kind === 'class') return isOrmWrapper(type.class) ? 'wrapper' : undefined;
  const name = typeNameOf(slot);
  const handle = type.kind === 'library' && handleKindOf(type.package, name);
  if (handle) return handle;
  if (WRAPPERS.has(name)) return 'wrapper';
  // A generated client, or a file that is not there: only names that mean nothing else count.
  return isUnresolved(type) && UNMISTAKABLE_HANDLES.has(name) ? 'database' : undefined;
}

export function isOrmWrapper({ lineage, foreignBase }: SourceClass): boolean {
  const extendsClient =
    foreignBase?.kind === 'library' &&
    handleKindOf(foreignBase.package, foreignBase.path.join('.')) === 'database';
  return (
    extendsClient || lineage.some(({ name }) => WRAPPERS.has(name) || GENERATED_CLIENTS.has(name))
  );
}

export function isRepositoryName(name: string): boolean {
  return REPOSITORY.test(name);
}

export function isRepository({ lineage, foreignBase }: SourceClass): boolean {
  const implemented = lineage.flatMap((owner) => owner.implements.map(declaredNameOf));
  return [...lineage.map(({ name }) => name), ...implemented, libraryNameOf(foreignBase)].some(
    (name = '') => isRepositoryName(name),
  );
}

export function holdsRepository(slot: Typed): boolean {
  return slot.type.kind === 'class'
    ? isRepository(slot.type.class)
    : isRepositoryName(typeNameOf(slot));
}

function typeNameOf({ type, writtenType }: Typed): string {
  const written = writtenType?.kind === 'reference' ? writtenType.path.at(-1) : undefined;
  return declaredNameOf(type) ?? written ?? '';
}

function declaredNameOf(type: DeclaredType): string | undefined {
  if (type.kind === 'class') return type.class.name;
  return type.kind === 'library' || type.kind === 'interface'
    ? type.name.split('.').at(-1)
    : undefined;
}

function isUnresolved(type: DeclaredType): boolean {
  return type.kind === 'unknown' || (type.kind === 'library' && type.package === '');
}
