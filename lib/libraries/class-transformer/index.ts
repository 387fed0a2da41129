import type { Library } from '../library';

export const classTransformer: Library = {
  packages: {
    'class-transformer': {
      plainDecorators: true,
      addsNoColumns: true,
      dtoFunctions: 'transform',
      propertyDecorators: {
        'builds-type': ['Type'],
        transforms: ['Transform'],
        exposes: ['Expose'],
        excludes: ['Exclude'],
      },
    },
  },
};
