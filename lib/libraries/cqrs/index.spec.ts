import { describeLibrary, FACTORY } from '../../../test/support/library';
import { cqrs } from '.';

describeLibrary(cqrs, {
  '@nestjs/cqrs': {
    modules: ['CqrsModule', 'CqrsModule.forRoot()', `CqrsModule.forRootAsync({ ${FACTORY} })`],
  },
});
