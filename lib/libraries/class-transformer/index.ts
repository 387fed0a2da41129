import type { Library } from '../library';

export const classTransformer: Library = {
  packages: {
    'class-transformer': {
      plainDecorators: true,
      addsNoColumns: true,
    },
  },
};
