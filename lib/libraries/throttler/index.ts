import type { Library } from '../library';
import { gives, withAsync } from '../modules';

const OPTIONS = 'THROTTLER:MODULE_OPTIONS';

export const throttler: Library = {
  packages: {
    '@nestjs/throttler': {
      // The storage's token is a symbol.
      bases: { ThrottlerGuard: { injects: { 0: OPTIONS, 1: undefined } } },
      tokens: { getOptionsToken: () => OPTIONS, InjectThrottlerOptions: () => OPTIONS },
      modules: withAsync('ThrottlerModule.forRoot', gives([OPTIONS], true)),
      enhancers: { '*': 'limits-rate' },
      httpOnly: { ThrottlerGuard: ['getRequestResponse', 'handleRequest', 'shouldSkip'] },
      handlerMarks: { Throttle: 'sets-limit', SkipThrottle: 'skips-limit' },
      durations: {
        countedBy: '@nestjs/throttler',
        inMilliseconds: { 0: false, 5: true },
        keys: ['ttl', 'blockDuration'],
        modules: ['ThrottlerModule.forRoot', 'ThrottlerModule.forRootAsync'],
        optionsMethod: 'createThrottlerOptions',
        decorators: ['Throttle'],
        consequence: 'the limit is lifted',
      },
      limiterOptions: OPTIONS,
      importFor: (token) => (token === OPTIONS ? 'ThrottlerModule.forRoot()' : undefined),
    },
  },
};
