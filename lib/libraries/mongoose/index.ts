import { propertyOf, stringOf, type Value } from '../../static/codebase/value';
import { elementsOf, nameOr } from '../arguments';
import type { TokenSpec } from '../aspects/wiring';
import type { Library } from '../library';
import { withAsync } from '../modules';
import { spelling } from '../spelling';
import { queries } from './queries';
import { importFor, namedBy } from './names';
import { listDocuments } from './schema';

const MODEL = spelling('', 'Model');
const DEFAULT_CONNECTION = 'DatabaseConnection';

function modelToken([model, connection]: readonly (Value | undefined)[]): TokenSpec {
  const name = stringOf(model);
  const connectionName = nameOr('', connection);
  if (name === undefined || connectionName === undefined) return undefined;
  return MODEL.tokenFor(connectionName ? `${connectionName}Connection/${name}` : name);
}

function connectionToken([name]: readonly Value[]): TokenSpec {
  const given = nameOr('', name);
  return given === '' ? DEFAULT_CONNECTION : given && `${given}Connection`;
}

export const mongoose: Library = {
  packages: {
    '@nestjs/mongoose': {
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
          exports: [
            `${stringOf(propertyOf(args.at(-1), 'connectionName')) ?? 'Database'}Connection`,
          ],
        })),
        ...withAsync('MongooseModule.forFeature', ([models, connection]) => ({
          needs: connectionToken(connection ? [connection] : []),
          exports: elementsOf(models)
            .flatMap((model) => [model, ...elementsOf(propertyOf(model, 'discriminators'))])
            .map((model) => modelToken([propertyOf(model, 'name'), connection])),
        })),
      },
      entities: ['Schema'],
      addsNoColumns: false,
      typeReaders: {
        Prop: {
          given: 'either',
          refuses: [],
          fails: 'load',
          error: 'CannotDetermineTypeError',
          example: '@Prop({ type: String })',
        },
      },
      importFor,
      namedBy,
      handles: { table: /^InjectModel$/, database: /^InjectConnection$/ },
      queries,
      secondSetUp: 'two connections are opened under one name',
    },
    mongoose: {
      classes: ['Model', 'Connection'],
      remedies: {
        Model: 'Put @InjectModel(TheModel.name) on the parameter.',
        Connection: 'Put @InjectConnection() on the parameter.',
      },
      handles: { table: /^(?:Paginate)?Model$/, database: /^Connection$/ },
      queries,
      unitOfWork: ['transaction', 'startSession'],
      returns: {
        lazyPromise: [/^Model\.(?:(?:update|delete)(?:One|Many)|replaceOne|find\w+And\w+)$/],
        promise: [
          /^Model\.(?:create|insertMany|bulkWrite|.+\.exec)$/,
          /^(?:Hydrated)?Document\.save$/,
        ],
      },
    },
  },
  orm: { name: 'mongoose', dependencies: ['mongoose', '@nestjs/mongoose'], list: listDocuments },
};
