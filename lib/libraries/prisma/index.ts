import type { Library } from '../library';
import { queries } from './queries';
import { schema } from './schema';

export const prisma: Library = {
  packages: {
    'nestjs-prisma': { keepsToItself: true },
    prisma: { fileExtensions: ['.prisma'], generatedPaths: [/prisma/i] },
    '@prisma/client': {
      generatesTypesOf: 'prisma',
      handles: { database: /^PrismaClient$/ },
      unmistakableHandles: ['PrismaClient'],
      generatedClient: 'PrismaClient',
      wrappers: ['PrismaService'],
      queries,
      unitOfWork: ['$transaction'],
      connections: ['PrismaClient'],
      returns: {
        lazyPromise: [
          /^PrismaClient\.\w+\.(?:(?:create|update|delete)(?:Many\w*)?|upsert|find\w+)$/,
          /^PrismaClient\.\$(?:execute|query)Raw\w*$/,
        ],
        promise: [/^PrismaClient\.\$(?:connect|disconnect|transaction)$/],
      },
    },
  },
  orm: {
    name: 'prisma',
    dependencies: ['@prisma/client', 'prisma'],
    schema,
  },
};
