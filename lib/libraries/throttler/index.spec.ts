import { describeLibrary, FACTORY } from '../../../test/support/library';
import { throttler } from '.';

describeLibrary(throttler, {
  '@nestjs/throttler': {
    modules: ['ThrottlerModule.forRoot([])', `ThrottlerModule.forRootAsync({ ${FACTORY} })`],
    tokens: ['getOptionsToken()', 'InjectThrottlerOptions()'],
  },
});
