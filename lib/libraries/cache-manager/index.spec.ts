import { describeLibrary, FACTORY } from '../../../test/support/library';
import { cacheManager } from '.';

describeLibrary(cacheManager, {
  '@nestjs/cache-manager': {
    modules: [
      'CacheModule',
      'CacheModule.register()',
      `CacheModule.registerAsync({ isGlobal: true, ${FACTORY} })`,
    ],
  },
});
