import type { Library } from '../library';
import { gives, withAsync } from '../modules';

export const schedule: Library = {
  packages: {
    '@nestjs/schedule': {
      classes: ['SchedulerRegistry'],
      modules: withAsync(
        'ScheduleModule.forRoot',
        gives([['@nestjs/schedule', 'SchedulerRegistry']], true),
      ),
      entryPoints: { Cron: 'job', Interval: 'job', Timeout: 'job' },
      leavesMethodsAlone: true,
      importFor: () => 'ScheduleModule.forRoot()',
      copyLacks: 'knows no jobs',
      secondSetUp: 'every scheduled job runs twice',
    },
  },
};
