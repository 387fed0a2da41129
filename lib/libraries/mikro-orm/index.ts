import type { Library } from '../library';

export const mikroOrm: Library = {
  packages: {
    '@mikro-orm/*': { keepsToItself: true, plainDecorators: true },
  },
};
