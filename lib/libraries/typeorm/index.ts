import { isUndefined, propertyOf, stringOf, type Value } from '../../static/codebase/value';
import { elementsOf, nameOr } from '../arguments';
import type { TypeReader } from '../aspects/recorded-types';
import { type SchemaSync } from '../aspects/schema-sync';
import type { TokenSpec } from '../aspects/wiring';
import type { Library } from '../library';
import { withAsync } from '../modules';
import { TWO_SIDED_RELATIONS } from '../query-methods';
import { spelling } from '../spelling';
import { queries } from './queries';
import { importFor, namedBy } from './names';
import { schema } from './schema';

const REPOSITORY = spelling('', 'Repository');

function repositoryToken([entity, source]: readonly (Value | undefined)[]): TokenSpec {
  const sourceName = nameOr('default', source);
  if (entity?.kind !== 'class' || !sourceName) return undefined;
  const isDefault = sourceName === 'default';
  const name = `${isDefault ? '' : `${sourceName}_`}${entity.class.name}`;
  if (!extendsRepository(entity.class.foreignBase)) return REPOSITORY.tokenFor(name);
  // A custom repository is its own token.
  return isDefault ? entity : name;
}

function extendsRepository(base: Value | undefined): boolean {
  return base?.kind === 'library' && base.package === 'typeorm' && base.path[0] !== 'BaseEntity';
}

const ofSource =
  (kind: string) =>
  ([source]: readonly Value[]): TokenSpec => {
    const name = nameOr('default', source);
    return name === 'default' ? ['typeorm', kind] : name && name + kind;
  };

const schemaSync: SchemaSync = {
  keys: ['database', 'entities', 'autoLoadEntities', 'migrations', 'dropSchema'],
  types: /TypeOrm|DataSourceOptions|ConnectionOptions/,
  drivers:
    /^(?:(?:aurora-)?(?:postgres|mysql)|mariadb|(?:better-)?sqlite3?|mssql|oracle|mongodb|cockroachdb)$/,
  transient: ['sqljs'],
  optIns: ['Entity', 'ViewEntity', 'EntitySchema', 'Index'],
  consequence:
    'renaming or removing a property drops its column, with the data, when production next starts',
};

const column = (name: string): TypeReader => ({
  given: 'either',
  refuses: ['array', 'class'],
  fails: 'data-source',
  error: 'DataTypeNotSupportedError',
  example: `@${name}({ type: 'varchar' })`,
  unless: 'ObjectIdColumn',
});

const PROMISES = [
  /^(?:\w*Repository|\w*EntityManager|BaseEntity|DataSource|Connection|QueryRunner)(?:\.manager|\.get\w*Repository)*\.(?:save|insert|update|upsert|delete|remove|softDelete|softRemove|restore|recover|increment|decrement|clear|query|transaction|find\w*)$/,
  /^(?:DataSource|Connection)\.(?:initialize|destroy|synchronize|runMigrations)$/,
  /^(?:QueryRunner|DataSource\.createQueryRunner)\.(?:connect|release|\w+Transaction)$/,
  /QueryBuilder\b.*\.execute$/,
];

export const typeorm: Library = {
  packages: {
    '@nestjs/typeorm': {
      tokens: {
        getRepositoryToken: repositoryToken,
        InjectRepository: repositoryToken,
        getDataSourceToken: ofSource('DataSource'),
        InjectDataSource: ofSource('DataSource'),
        getEntityManagerToken: ofSource('EntityManager'),
        InjectEntityManager: ofSource('EntityManager'),
      },
      modules: {
        TypeOrmModule: () => ({ exports: [] }),
        ...withAsync('TypeOrmModule.forRoot', ([options, given]) => {
          const written = given && !isUndefined(given) ? given : propertyOf(options, 'name');
          const name = stringOf(written) ?? 'default';
          const exports = ['DataSource', 'EntityManager'].map((kind): TokenSpec =>
            name === 'default' ? ['typeorm', kind] : name + kind,
          );
          return {
            global: true,
            exports,
            assumed: written.kind !== 'primitive',
          };
        }),
        'TypeOrmModule.forFeature': ([entities, source]) => ({
          needs: ofSource('DataSource')(source ? [source] : []),
          exports: elementsOf(entities).map((entity) => repositoryToken([entity, source])),
        }),
      },
      importFor,
      namedBy,
      handles: {
        table: /^InjectRepository$/,
        database: /^Inject(?:EntityManager|DataSource|Connection)$/,
      },
      queries,
      dataSources: {
        options: { list: 'entities', autoLoad: 'autoLoadEntities', name: 'name' },
        marks: ['Entity', 'ChildEntity', 'ViewEntity'],
        error: 'EntityMetadataNotFoundError',
      },
      secondSetUp: 'two connection pools are opened under one name',
      schemaSync,
      fitsNest11: { 0: false, 11: true },
    },
    typeorm: {
      classes: ['DataSource', 'EntityManager', 'Repository'],
      plainDecorators: true,
      entities: ['Entity', 'ChildEntity'],
      plainRows: true,
      typeReaders: { Column: column('Column'), PrimaryColumn: column('PrimaryColumn') },
      singleDecorators: ['Entity'],
      importFor: (token) =>
        ['DataSource', 'EntityManager'].includes(token) ? 'TypeOrmModule.forRoot()' : undefined,
      namedBy,
      remedies: { Repository: 'Put @InjectRepository(TheEntity) on the parameter.' },
      handles: {
        table: /^\w*Repository$/,
        database: /^(?:\w*EntityManager|DataSource|Connection)$/,
      },
      unmistakableHandles: ['EntityManager'],
      unitOfWork: ['transaction', 'createQueryRunner'],
      connectionHolders: ['EventSubscriber'],
      connections: ['DataSource'],
      returns: { promise: PROMISES },
      relations: TWO_SIDED_RELATIONS,
      queries,
      schemaSync,
    },
  },
  orm: {
    name: 'typeorm',
    dependencies: ['typeorm', '@nestjs/typeorm'],
    schema,
  },
};
