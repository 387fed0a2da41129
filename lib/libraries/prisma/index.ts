import type { Library } from '../library';
import { schema } from './schema';

export const prisma: Library = {
  packages: {
    'nestjs-prisma': { keepsToItself: true },
    prisma: { fileExtensions: ['.prisma'] },
    '@prisma/client': { generatesTypesOf: 'prisma' },
  },
  orm: {
    name: 'prisma',
    dependencies: ['@prisma/client', 'prisma'],
    schema,
  },
};
