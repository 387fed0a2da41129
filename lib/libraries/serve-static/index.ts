import type { Library } from '../library';
import { gives } from '../modules';

export const serveStatic: Library = {
  packages: {
    '@nestjs/serve-static': {
      modules: {
        'ServeStaticModule.forRoot': gives([]),
        'ServeStaticModule.forRootAsync': gives(['SERVE_STATIC_MODULE_OPTIONS']),
      },
      pathOptions: { 0: {}, 5: { renderPath: 'start', serveRoot: 'start', exclude: 'request' } },
      servesPaths: true,
    },
  },
};
