import { propertyOf, stringOf, type Value } from '../../static/codebase/value';
import { elementsOf, nameOr } from '../arguments';
import type { TokenSpec } from '../aspects/wiring';
import type { Library } from '../library';
import { withAsync } from '../modules';
import { schema } from './schema';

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
  packages: {
    '@nestjs/typeorm': {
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
          return {
            global: true,
            exports,
            assumed: propertyOf(options, 'name').kind !== 'primitive',
          };
        }),
        'TypeOrmModule.forFeature': ([entities, source]) => ({
          needs: ofDefaultSource('DataSource')(source ? [source] : []),
          exports: elementsOf(entities).map((entity) => repositoryToken([entity, source])),
        }),
      },
    },
    typeorm: {
      classes: ['DataSource', 'EntityManager', 'Repository'],
      plainDecorators: true,
      entities: ['Entity', 'ChildEntity'],
      plainRows: true,
      singleDecorators: ['Entity'],
    },
  },
  orm: {
    name: 'typeorm',
    dependencies: ['typeorm', '@nestjs/typeorm'],
    schema,
  },
};
