import { describeLibrary, FACTORY } from '../../../test/support/library';
import { axios } from '.';

describeLibrary(axios, {
  '@nestjs/axios': {
    modules: [
      'HttpModule',
      'HttpModule.register({ global: true })',
      `HttpModule.registerAsync({ ${FACTORY} })`,
    ],
  },
});
