import { describeLibrary, FACTORY } from '../../../test/support/library';
import { passport } from '.';

describeLibrary(passport, {
  '@nestjs/passport': {
    modules: [
      'PassportModule',
      'PassportModule.register({})',
      `PassportModule.registerAsync({ ${FACTORY} })`,
    ],
  },
});
