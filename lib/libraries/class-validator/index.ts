import type { Library } from '../library';

export const classValidator: Library = {
  packages: {
    'class-validator': {
      plainDecorators: true,
      addsNoColumns: true,
    },
  },
};
