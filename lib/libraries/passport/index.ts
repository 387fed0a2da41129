import type { Library } from '../library';
import { gives, withAsync } from '../modules';

export const passport: Library = {
  packages: {
    '@nestjs/passport': {
      httpOnly: { AuthGuard: ['getRequest'] },
      modules: {
        PassportModule: gives([]),
        ...withAsync('PassportModule.register', gives([['@nestjs/passport', 'AuthModuleOptions']])),
      },
      enhancers: { '*': 'authenticates' },
      strategies: {
        base: 'PassportStrategy',
        guard: 'AuthGuard',
        fallback: {
          module: 'PassportModule',
          methods: ['register', 'registerAsync'],
          option: 'defaultStrategy',
          token: 'AuthModuleOptions',
        },
        strangers: { 'passport-anonymous': 'admitted', 'passport-custom': 'maybe' },
        registry: { package: 'passport', method: 'use' },
      },
      whenRequestScoped: {
        PassportStrategy: {
          0: {
            outcome: (owner) =>
              `${owner} never registers with Passport, and its guards fail with "Unknown authentication strategy"`,
          },
        },
      },
      bases: {
        AuthGuard: { optional: [0] },
        PassportStrategy: {},
        PassportSerializer: {},
      },
    },
    'passport-facebook': { strategyName: 'facebook' },
    'passport-github2': { strategyName: 'github' },
    'passport-google-oauth20': { strategyName: 'google' },
    'passport-http-bearer': { strategyName: 'bearer', strategyOptions: { passes: ['token'] } },
    'passport-jwt': {
      strategyName: 'jwt',
      strategyOptions: {
        passes: ['payload'],
        requires: [['secretOrKey', 'secretOrKeyProvider'], ['jwtFromRequest']],
      },
    },
    'passport-local': {
      strategyName: 'local',
      strategyOptions: { passes: ['username', 'password'], fieldOption: 'usernameField' },
    },
  },
};
