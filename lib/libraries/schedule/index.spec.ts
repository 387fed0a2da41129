import { describeLibrary, FACTORY } from '../../../test/support/library';
import { schedule } from '.';

describeLibrary(schedule, {
  '@nestjs/schedule': {
    modules: ['ScheduleModule.forRoot()', `ScheduleModule.forRootAsync({ ${FACTORY} })`],
  },
});
