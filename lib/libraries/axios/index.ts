import type { Library } from '../library';
import { bareOr } from '../modules';

const INSTANCE = 'AXIOS_INSTANCE_TOKEN';
const REQUEST = '(?:get|post|put|patch|delete|request)';
const SENDS = `(?:${REQUEST}(?:Form)?|head|options)`;

export const axios: Library = {
  packages: {
    '@nestjs/axios': {
      classes: ['HttpService'],
      bases: { HttpService: { injects: { 0: INSTANCE } } },
      modules: bareOr('HttpModule', 'register', [['@nestjs/axios', 'HttpService']], 'global'),
      importFor: (token) => (token === INSTANCE ? undefined : 'HttpModule'),
      remedies: { [INSTANCE]: 'Remove HttpService from `providers`, and import HttpModule.' },
      httpRequests: new RegExp(`^HttpService\\.(?:axiosRef\\.)?${SENDS}$`),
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
    axios: {
      httpRequests: new RegExp(`^default$|(?:^|\\.)${SENDS}$`),
      returns: { promise: [new RegExp(`^(?:default|AxiosInstance)\\.${REQUEST}$`)] },
    },
  },
};
