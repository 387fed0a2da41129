import type { Library } from '../library';

export const terminus: Library = {
  packages: {
    '@nestjs/terminus': {
      bases: {
        HealthCheckService: { injects: { 1: undefined, 2: undefined } },
        HttpHealthIndicator: { injects: { 1: undefined } },
        DiskHealthIndicator: { injects: { 0: undefined } },
      },
      takesConnection: true,
    },
  },
};
