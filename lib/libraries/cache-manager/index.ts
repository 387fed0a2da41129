import type { Library } from '../library';
import { bareOr } from '../modules';

const returns = { promise: [/^Cache\.(?:set|del|mset|mdel|clear|reset)$/] };

export const cacheManager: Library = {
  packages: {
    '@nestjs/cache-manager': {
      bases: { CacheInterceptor: { injects: { 0: 'CACHE_MANAGER' } } },
      constants: { CACHE_MANAGER: 'CACHE_MANAGER' },
      modules: bareOr(
        'CacheModule',
        'register',
        ['CACHE_MANAGER', ['@nestjs/cache-manager', 'Cache']],
        'isGlobal',
      ),
      enhancers: { '*': 'caches' },
      importFor: (token) => (token === 'CACHE_MANAGER' ? 'CacheModule.register()' : undefined),
      returns,
    },
    'cache-manager': { returns },
  },
};
