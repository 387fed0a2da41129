import type { Library } from '../library';

export const MAPPED_TYPES_PACKAGE = '@nestjs/mapped-types';

/** Swagger and GraphQL export their own under the same names. */
export const MAPPED_TYPES = {
  PartialType: 'partial',
  PickType: 'pick',
  OmitType: 'omit',
  IntersectionType: 'intersection',
} as const;

export const mappedTypes: Library = {
  packages: {
    [MAPPED_TYPES_PACKAGE]: { mappedTypes: MAPPED_TYPES },
  },
};
