import type { Library } from '../library';

export const terminus: Library = {
  packages: {
    '@nestjs/terminus': { takesConnection: true },
  },
};
