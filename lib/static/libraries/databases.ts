import { propertyOf, stringOf, type Value } from '../codebase/value';
import { elementsOf, nameOr, withAsync, type Library, type TokenSpec } from './library';

function repositoryToken([entity, source]: readonly (Value | undefined)[]): TokenSpec {
  const sourceName = nameOr('default', source);
  // A custom repository is its own token.
  if (entity?.kind !== 'class' || !sourceName || extendsRepository(entity.class.foreignBase))
    return undefined;
  return `${sourceName === 'default' ? '' : `${sourceName}_`}${entity.class.name}Repository`;
}

function extendsRepository(base: Value | undefined): boolean {
  return base?.kind === 'library' && base.package === 'typeorm' && base.path[0] !== 'BaseEntity';
}

// A named connection's token stays undescribed, because the name is often computed on one side only.
const ofDefaultSource =
  (name: string) =>
  ([source]: readonly Value[]): TokenSpec =>
    nameOr('default', source) === 'default' ? ['typeorm', name] : undefined;

export const typeorm: Library = {
  tokens: {
    getRepositoryToken: repositoryToken,
    InjectRepository: repositoryToken,
    getDataSourceToken: ofDefaultSource('DataSource'),
    InjectDataSource: ofDefaultSource('DataSource'),
    getEntityManagerToken: ofDefaultSource('EntityManager'),
    InjectEntityManager: ofDefaultSource('EntityManager'),
  },
  modules: {
    TypeOrmModule: () => ({ exports: [] }),
    ...withAsync('TypeOrmModule.forRoot', ([options]) => {
      const name = stringOf(propertyOf(options, 'name')) ?? 'default';
      const exports = ['DataSource', 'EntityManager'].map((kind): TokenSpec =>
        name === 'default' ? ['typeorm', kind] : name + kind,
      );
      return { global: true, exports, assumed: propertyOf(options, 'name').kind !== 'primitive' };
    }),
    'TypeOrmModule.forFeature': ([entities, source]) => ({
      needs: ofDefaultSource('DataSource')(source ? [source] : []),
      exports: elementsOf(entities).map((entity) => repositoryToken([entity, source])),
    }),
  },
};

function modelToken([model, connection]: readonly (Value | undefined)[]): TokenSpec {
  const name = stringOf(model);
  const connectionName = nameOr('', connection);
  if (name === undefined || connectionName === undefined) return undefined;
  return connectionName ? `${connectionName}Connection/${name}Model` : `${name}Model`;
}

function connectionToken([name]: readonly Value[]): TokenSpec {
  return nameOr('', name) === '' ? 'DatabaseConnection' : undefined;
}

export const mongoose: Library = {
  tokens: {
    getModelToken: modelToken,
    InjectModel: modelToken,
    getConnectionToken: connectionToken,
    InjectConnection: connectionToken,
  },
  modules: {
    MongooseModule: () => ({ exports: [] }),
    ...withAsync('MongooseModule.forRoot', (args) => ({
      global: true,
      assumed: propertyOf(args.at(-1), 'connectionName').kind !== 'primitive',
      exports: [`${stringOf(propertyOf(args.at(-1), 'connectionName')) ?? 'Database'}Connection`],
    })),
    ...withAsync('MongooseModule.forFeature', ([models, connection]) => ({
      needs: connectionToken(connection ? [connection] : []),
      exports: elementsOf(models)
        .flatMap((model) => [model, ...elementsOf(propertyOf(model, 'discriminators'))])
        .map((model) => modelToken([propertyOf(model, 'name'), connection])),
    })),
  },
};
