import type { Library } from '../library';
import { bareOr } from '../modules';

export const jwt: Library = {
  packages: {
    '@nestjs/jwt': {
      classes: ['JwtService'],
      modules: bareOr('JwtModule', 'register', [['@nestjs/jwt', 'JwtService']], 'global'),
      importFor: () => 'JwtModule.register()',
      copyLacks: 'has no secret or options',
    },
  },
};
