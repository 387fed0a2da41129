import { libraryNameOf } from '../../lib/rule-api';
import type {
  DeclaredType,
  Location,
  SourceClass,
  SourceParameter,
  SourceProperty,
} from '../../lib/rule-api';

type Slot = SourceParameter | SourceProperty;

/**
 * `table`: an ORM's repository or model for one entity. `database`: its handle on the whole
 * database. `wrapper`: the project's provider that is such a handle, as `PrismaService` is.
 */
type OrmKind = 'table' | 'database' | 'wrapper';

interface OrmUse {
  readonly kind: OrmKind;
  readonly name: string;
  readonly at: Location;
}

const ORM_PACKAGE =
  /^(?:typeorm|mongoose|sequelize(?:-typescript)?|@prisma\/client|@mikro-orm\/.+|drizzle-orm|knex|kysely)$/;
const TABLE = /^(?:\w*Repository|(?:Paginate)?Model)$/;
const DATABASE =
  /^(?:\w*EntityManager|DataSource|Connection|PrismaClient|MikroORM|Sequelize|Knex|Kysely|\w+Database)$/;
const WRAPPER = /^(?:Prisma|Drizzle)Service$/;
const REPOSITORY = /(?:Repository|Repo)(?:Port|Interface|Impl)?$/;

/** How the injected thing is an ORM's own, if it is. */
export function ormUseOf(slot: Slot): OrmUse | undefined {
  const kind = ormKindOf(slot);
  if (kind) return { kind, name: slot.writtenType!.text, at: slot.nameAt };
  const { name = '', written } = slot.injectDecorator ?? {};
  if (
    !written ||
    !/^Inject(?:Repository|Model|EntityManager|DataSource|Connection|MikroORM)$/.test(name)
  )
    return undefined;
  return {
    kind: /Repository|Model/.test(name) ? 'table' : 'database',
    name: `@${name}()`,
    at: written.at,
  };
}

function ormKindOf(slot: Slot): OrmKind | undefined {
  if (!slot.writtenType) return undefined;
  const { type } = slot;
  if (type.kind === 'class') return isOrmWrapper(type.class) ? 'wrapper' : undefined;
  const name = typeNameOf(slot);
  if (type.kind === 'library' && ORM_PACKAGE.test(type.package))
    return TABLE.test(name) ? 'table' : DATABASE.test(name) ? 'database' : undefined;
  if (WRAPPER.test(name)) return 'wrapper';
  // A generated client, or a file that is not there: only names that mean nothing else count.
  return isUnresolved(type) && /^(?:PrismaClient|EntityManager|MikroORM)$/.test(name)
    ? 'database'
    : undefined;
}

export function isOrmWrapper({ lineage, foreignBase }: SourceClass): boolean {
  const extendsClient =
    foreignBase?.kind === 'library' &&
    ORM_PACKAGE.test(foreignBase.package) &&
    DATABASE.test(libraryNameOf(foreignBase)!);
  return extendsClient || lineage.some(({ name }) => WRAPPER.test(name) || name === 'PrismaClient');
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
