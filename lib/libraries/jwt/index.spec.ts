import { describeLibrary, FACTORY } from '../../../test/support/library';
import { jwt } from '.';

describeLibrary(jwt, {
  '@nestjs/jwt': {
    modules: [
      'JwtModule',
      'JwtModule.register({})',
      `JwtModule.registerAsync({ global: true, ${FACTORY} })`,
    ],
  },
});
