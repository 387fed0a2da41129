import type { Library } from '../library';
import { bareOr } from '../modules';

const INSTANCE = 'AXIOS_INSTANCE_TOKEN';
const REQUEST = '(?:get|post|put|patch|delete|request)';

export const axios: Library = {
  packages: {
    '@nestjs/axios': {
      classes: ['HttpService'],
      bases: { HttpService: { injects: { 0: INSTANCE } } },
      modules: bareOr('HttpModule', 'register', [['@nestjs/axios', 'HttpService']], 'global'),
      importFor: (token) => (token === INSTANCE ? undefined : 'HttpModule'),
      remedies: { [INSTANCE]: 'Remove HttpService from `providers`, and import HttpModule.' },
      coldMethods: [
        [
          /^HttpService$/,
          [
            'request',
            'get',
            'delete',
            'head',
            'post',
            'put',
            'patch',
            'postForm',
            'putForm',
            'patchForm',
          ],
        ],
      ],
      returns: { promise: [new RegExp(`^HttpService\\.axiosRef\\.${REQUEST}$`)] },
    },
    axios: { returns: { promise: [new RegExp(`^(?:default|AxiosInstance)\\.${REQUEST}$`)] } },
  },
};
