import type { Library } from '../library';
import { schema } from './schema';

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
      unitOfWork: ['transactional', 'flush', 'persistAndFlush'],
      returns: {
        promise: [
          /^Entity(?:Manager|Repository)\.(?:flush|\w+AndFlush|native\w+|upsert|transactional)$/,
        ],
      },
    },
    '@mikro-orm/core': { singleDecorators: ['Entity'] },
    '@mikro-orm/nestjs': { hasInjectDecorators: true },
  },
  orm: {
    name: 'mikro-orm',
    dependencies: ['@mikro-orm/core', '@mikro-orm/nestjs'],
    schema,
  },
};
