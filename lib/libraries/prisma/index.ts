import type { Library } from '../library';

export const prisma: Library = {
  packages: {
    'nestjs-prisma': { keepsToItself: true },
  },
};
