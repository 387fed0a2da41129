import type { Codebase } from '../../static/codebase/declarations';
import { isUndefined, propertyOf, type Value } from '../../static/codebase/value';
import { elementsOf, nameOr } from '../arguments';
import type { LibraryModule, TokenSpec } from '../aspects/wiring';
import { optionsOf, unwrapped } from '../entity-options';
import type { Library } from '../library';
import { classesOf, withAsync } from '../modules';
import { TWO_SIDED_RELATIONS } from '../query-methods';
import { spelling } from '../spelling';
import { queries } from './queries';
import { schema } from './schema';

const REPOSITORY = spelling('', 'Repository');
const ORM = spelling('', '_MikroORM');
const MANAGER = spelling('', '_EntityManager');

function repositoryToken([entity, context]: readonly (Value | undefined)[]): TokenSpec {
  const name = nameOr('', context);
  if (entity?.kind !== 'class' || name === undefined) return undefined;
  return `${REPOSITORY.tokenFor(entity.class.name)}${name && `_${name}`}`;
}

const ormToken = ([name]: readonly Value[]): TokenSpec => ORM.tokenFor(nameOr('', name));
const managerToken = ([name]: readonly Value[]): TokenSpec => MANAGER.tokenFor(nameOr('', name));

/** Each driver's package has subclasses of these, which are provided as well. */
function forRoot([options]: readonly Value[]): LibraryModule {
  const name = nameOr('', propertyOf(options, 'contextName'));
  return {
    global: true,
    assumed: name === undefined,
    exports: name
      ? [ORM.tokenFor(name), MANAGER.tokenFor(name)]
      : classesOf('@mikro-orm/core', ['MikroORM', 'EntityManager']),
  };
}

function forFeature([given, context]: readonly Value[], codebase: Codebase): LibraryModule {
  const isList = given?.kind === 'array';
  const entities = elementsOf(isList ? given : propertyOf(given, 'entities'));
  const name = isList || context ? context : propertyOf(given, 'contextName');
  // An entity's own repository class is provided too, and is named by a callback.
  const own = entities
    .flatMap((entity) => (entity.kind === 'class' ? entity.class.decorators : []))
    .flatMap(({ args }) =>
      ['repository', 'customRepository'].map((key) => propertyOf(optionsOf(args), key)),
    )
    .filter((named) => !isUndefined(named))
    .map((named) => unwrapped(named, codebase))
    .map((one) => (one.kind === 'class' ? one : undefined));
  return { exports: [...entities.map((entity) => repositoryToken([entity, name])), ...own] };
}

export const mikroOrm: Library = {
  packages: {
    '@mikro-orm/*': {
      keepsToItself: true,
      plainDecorators: true,
      entities: ['Entity'],
      handles: {
        table: /^\w*Repository$/,
        database: /^(?:\w*EntityManager|InjectMikroORM|MikroORM|Connection|Knex|Kysely)$/,
      },
      unmistakableHandles: ['EntityManager', 'MikroORM'],
      relations: TWO_SIDED_RELATIONS,
      checksInverseSides: true,
      queries,
      unitOfWork: ['transactional', 'flush', 'persistAndFlush'],
      returns: {
        promise: [
          /^Entity(?:Manager|Repository)\.(?:flush|\w+AndFlush|native\w+|upsert|transactional)$/,
        ],
      },
    },
    '@mikro-orm/core': { singleDecorators: ['Entity'] },
    '@mikro-orm/nestjs': {
      hasInjectDecorators: true,
      tokens: {
        getRepositoryToken: repositoryToken,
        InjectRepository: repositoryToken,
        getMikroORMToken: ormToken,
        InjectMikroORM: ormToken,
        getEntityManagerToken: managerToken,
        InjectEntityManager: managerToken,
      },
      modules: {
        ...withAsync('MikroOrmModule.forRoot', forRoot),
        'MikroOrmModule.forFeature': forFeature,
        'MikroOrmModule.forMiddleware': () => ({ global: true, exports: ['MikroORMs'] }),
      },
      importFor(token) {
        const entity = REPOSITORY.nameIn(token);
        return entity && `MikroOrmModule.forFeature([${entity}])`;
      },
      dataSources: {
        options: { list: 'entities', autoLoad: 'autoLoadEntities', name: 'contextName' },
        marks: ['Entity'],
        followsRelations: true,
        error: 'MetadataError',
      },
    },
  },
  orm: {
    name: 'mikro-orm',
    dependencies: ['@mikro-orm/core', '@mikro-orm/nestjs'],
    schema,
  },
};
