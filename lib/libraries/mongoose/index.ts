import { propertyOf, stringOf, type Value } from '../../static/codebase/value';
import { elementsOf, nameOr } from '../arguments';
import type { TokenSpec } from '../aspects/wiring';
import type { Library } from '../library';
import { withAsync } from '../modules';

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
    },
    mongoose: {
      classes: ['Model', 'Connection'],
    },
  },
  orm: { name: 'mongoose', dependencies: ['mongoose', '@nestjs/mongoose'] },
};
