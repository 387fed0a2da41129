import {
  GENERATED_CLIENTS,
  handleKindOf,
  UNMISTAKABLE_HANDLES,
  WRAPPERS,
  type HandleKind,
} from '../../lib/libraries/aspects/data-access';
import { libraryNameOf } from '../../lib/rule-api';
import type {
  DeclaredType,
  Location,
  SourceClass,
  SourceParameter,
  SourceProperty,
} from '../../lib/rule-api';

type Slot = SourceParameter | SourceProperty;

/** `wrapper`: the project's provider that is a handle on the whole database. */
type OrmKind = HandleKind | 'wrapper';

interface OrmUse {
  readonly kind: OrmKind;
  readonly name: string;
  readonly at: Location;
}

const REPOSITORY = /(?:Repository|Repo)(?:Port|Interface|Impl)?$/;

/** How the injected thing is an ORM's own, if it is. */
export function ormUseOf(slot: Slot): OrmUse | undefined {
  const kind = ormKindOf(slot);
  if (kind) return { kind, name: slot.writtenType!.text, at: slot.nameAt };
  const decorator = slot.injectDecorator;
  const injected = decorator && handleKindOf(decorator.package, decorator.name);
  return injected && { kind: injected, name: `@${decorator.name}()`, at: decorator.written.at };
}

function ormKindOf(slot: Slot): OrmKind | undefined {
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

/** It is declared under such a name, or extends or implements what is. */
export function isRepositoryClass({ lineage, foreignBase }: SourceClass): boolean {
  const implemented = lineage.flatMap((owner) => owner.implements.map(declaredNameOf));
  return [...lineage.map(({ name }) => name), ...implemented, libraryNameOf(foreignBase)].some(
    (name = '') => isRepositoryName(name),
  );
}

export function isRepository(slot: Slot): boolean {
  return slot.type.kind === 'class'
    ? isRepositoryClass(slot.type.class)
    : isRepositoryName(typeNameOf(slot));
}

function typeNameOf({ type, writtenType }: Slot): string {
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
