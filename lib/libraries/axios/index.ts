import type { Library } from '../library';
import { bareOr } from '../modules';

export const axios: Library = {
  packages: {
    '@nestjs/axios': {
      classes: ['HttpService'],
      needs: { HttpService: 'AXIOS_INSTANCE_TOKEN' },
      modules: bareOr('HttpModule', 'register', [['@nestjs/axios', 'HttpService']], 'global'),
    },
  },
};
