import type { Library } from '../library';
import { gives, withAsync } from '../modules';

export const passport: Library = {
  packages: {
    '@nestjs/passport': {
      modules: {
        PassportModule: gives([]),
        ...withAsync('PassportModule.register', gives([['@nestjs/passport', 'AuthModuleOptions']])),
      },
      enhancers: { '*': 'authenticates' },
      bases: {
        AuthGuard: { optional: [0] },
        PassportStrategy: {},
        PassportSerializer: {},
      },
    },
  },
};
