import type { Library } from '../library';

/** Swagger and GraphQL export their own under the same names. */
export const MAPPED_TYPES = {
  PartialType: 'partial',
  PickType: 'pick',
  OmitType: 'omit',
  IntersectionType: 'intersection',
} as const;

export const mappedTypes: Library = {
  packages: {
    '@nestjs/mapped-types': { mappedTypes: MAPPED_TYPES },
  },
};
