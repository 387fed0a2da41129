import type { Library } from '../library';
import { bareOr } from '../modules';

export const jwt: Library = {
  packages: {
    '@nestjs/jwt': {
      bases: { JwtService: { injects: { 0: 'JWT_MODULE_OPTIONS' }, optional: [0] } },
      signs: ['sign', 'signAsync'],
      classes: ['JwtService'],
      modules: bareOr('JwtModule', 'register', [['@nestjs/jwt', 'JwtService']], 'global'),
      importFor: () => 'JwtModule.register()',
      durations: {
        countedBy: '@nestjs/jwt',
        inMilliseconds: { 0: true },
        onlyAsText: true,
        keys: ['expiresIn'],
        modules: ['JwtModule.register', 'JwtModule.registerAsync'],
        optionsMethod: 'createJwtOptions',
        decorators: [],
        methods: { sign: 1, signAsync: 1 },
        consequence: 'a token expires',
      },
      copyLacks: 'has no secret or options',
      enhancerCalls: {
        'JwtService.verify': 'verifies-credential',
        'JwtService.verifyAsync': 'verifies-credential',
        'JwtService.decode': 'decodes-credential',
      },
    },
    jsonwebtoken: {
      signs: ['sign'],
      enhancerCalls: { verify: 'verifies-credential', decode: 'decodes-credential' },
    },
    jose: { enhancerCalls: { jwtVerify: 'verifies-credential', decodeJwt: 'decodes-credential' } },
  },
};
