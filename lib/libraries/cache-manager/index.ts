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
      responseCache: {
        interceptor: 'CacheInterceptor',
        methods: ['GET'],
        key: 'CacheKey',
        lifetime: 'CacheTTL',
      },
      durations: {
        countedBy: 'cache-manager',
        inMilliseconds: { 0: false, 5: true },
        exceptWith: ['cache-manager-redis-store', 'cache-manager-ioredis'],
        keys: ['ttl'],
        modules: ['CacheModule.register', 'CacheModule.registerAsync'],
        optionsMethod: 'createCacheOptions',
        decorators: ['CacheTTL'],
        methods: { set: 2, wrap: 2 },
        consequence: 'an entry expires',
      },
    },
    'cache-manager': { returns },
  },
};
