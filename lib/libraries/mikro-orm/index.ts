import type { Library } from '../library';
import { schema } from './schema';

export const mikroOrm: Library = {
  packages: {
    '@mikro-orm/*': {
      keepsToItself: true,
      plainDecorators: true,
      entities: ['Entity'],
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
