import type { Library } from '../library';
import { bareOr } from '../modules';

export const cacheManager: Library = {
  packages: {
    '@nestjs/cache-manager': {
      constants: { CACHE_MANAGER: 'CACHE_MANAGER' },
      modules: bareOr(
        'CacheModule',
        'register',
        ['CACHE_MANAGER', ['@nestjs/cache-manager', 'Cache']],
        'isGlobal',
      ),
      enhancers: { '*': 'caches' },
    },
  },
};
