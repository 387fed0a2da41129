import { describeLibrary, FACTORY } from '../../../test/support/library';
import { terminus } from '.';

describeLibrary(terminus, {
  '@nestjs/terminus': {
    modules: [
      'TerminusModule',
      'TerminusModule.forRoot()',
      `TerminusModule.forRootAsync({ ${FACTORY} })`,
    ],
  },
});
