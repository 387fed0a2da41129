import type { Library } from '../library';

export const CLASS_TRANSFORMER = 'class-transformer';

export const classTransformer: Library = {
  packages: {
    [CLASS_TRANSFORMER]: {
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
