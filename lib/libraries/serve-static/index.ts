import type { Library } from '../library';

export const serveStatic: Library = {
  packages: {
    '@nestjs/serve-static': { servesPaths: true },
  },
};
