import { propertyOf, stringOf, type Value } from '../../static/codebase/value';
import { elementsOf, nameOr } from '../arguments';
import type { TokenSpec } from '../aspects/wiring';
import type { Library } from '../library';
import { withAsync } from '../modules';
import { spelling } from '../spelling';
import { queries } from './queries';
import { listModels } from './schema';

const MODEL = spelling('', 'Repository');

function modelToken([model, connection]: readonly (Value | undefined)[]): TokenSpec {
  const name = nameOr('default', connection);
  if (model?.kind !== 'class' || !name) return undefined;
  return MODEL.tokenFor(`${name === 'default' ? '' : `${name}_`}${model.class.name}`);
}

function connectionNamed(name: string | undefined): TokenSpec {
  return name === 'default' ? ['sequelize-typescript', 'Sequelize'] : name && `${name}Connection`;
}

// A named connection's token stays undescribed, because the name is often computed on one side only.
function connectionToken([connection]: readonly (Value | undefined)[]): TokenSpec {
  return nameOr('default', connection) === 'default' ? connectionNamed('default') : undefined;
}

export const sequelize: Library = {
  packages: {
    'sequelize-typescript': {
      classes: ['Sequelize'],
      importFor: () => 'SequelizeModule.forRoot()',
      plainDecorators: true,
      entities: ['Table'],
      typeReaders: {
        Column: {
          given: 'either',
          refuses: ['array', 'class'],
          fails: 'load',
          error: 'an error',
          example: '@Column({ type: DataType.STRING })',
        },
      },
      singleDecorators: ['Table'],
      bases: { Model: {} },
      relations: {
        BelongsTo: {},
        HasOne: {},
        HasMany: { many: true },
        BelongsToMany: { many: true },
      },
      handles: { table: /^(?:Model(?:Ctor)?|Repository)$/, database: /^Sequelize$/ },
      connections: ['Sequelize'],
      returns: { promise: [/^Sequelize\.(?:authenticate|close|query|sync|transaction)$/] },
      queries,
    },
    sequelize: {
      handles: { table: /^Model(?:Static)?$/, database: /^Sequelize$/ },
      unitOfWork: ['transaction'],
      connections: ['Sequelize'],
      returns: { promise: [/^Transaction\.(?:commit|rollback)$/] },
      queries,
    },
    '@nestjs/sequelize': {
      tokens: {
        getModelToken: modelToken,
        InjectModel: modelToken,
        getConnectionToken: connectionToken,
        InjectConnection: connectionToken,
      },
      modules: {
        SequelizeModule: () => ({ exports: [] }),
        ...withAsync('SequelizeModule.forRoot', ([options]) => ({
          global: true,
          exports: [connectionNamed(stringOf(propertyOf(options, 'name')) ?? 'default')],
          assumed: propertyOf(options, 'name').kind !== 'primitive',
        })),
        'SequelizeModule.forFeature': ([models, connection]) => ({
          needs: connectionToken([connection]),
          exports: elementsOf(models).map((model) => modelToken([model, connection])),
        }),
      },
      importFor(token) {
        const model = MODEL.nameIn(token);
        return model && `SequelizeModule.forFeature([${model}])`;
      },
      handles: { table: /^InjectModel$/, database: /^InjectConnection$/ },
      secondSetUp: 'two connection pools are opened under one name',
      queries,
      dataSources: {
        options: { list: 'models', autoLoad: 'autoLoadModels', name: 'name' },
        marks: ['Table'],
        refusesUnmarked: true,
        error: 'ModelNotInitializedError',
      },
      schemaSync: {
        keys: ['dialect', 'autoLoadModels'],
        types: /Sequelize/,
        consequence: 'Sequelize changes the production schema at start, outside any migration',
      },
    },
  },
  orm: { name: 'sequelize', dependencies: ['sequelize', '@nestjs/sequelize'], list: listModels },
};
