import type { Library } from '../library';
import { MAPPED_TYPES } from '../mapped-types';

export const swagger: Library = {
  packages: {
    '@nestjs/swagger': {
      handlerMarks: { ApiBearerAuth: 'promises-login' },
      leavesMethodsAlone: true,
      mappedTypes: MAPPED_TYPES,
      propertyDecorators: {
        documents: 'all',
        'hides-from-request': ['ApiHideProperty', 'ApiResponseProperty'],
      },
      onlyDocuments: true,
      servesPaths: true,
      onlyReadsApp: true,
      fitsNest11: { 0: false, 9: true },
    },
  },
};
