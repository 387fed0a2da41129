import type { Value } from '../../static/codebase/value';
import type { Library } from '../library';
import { gives, withAsync } from '../modules';

/** The delay comes last, after a name that may be left out. */
function delayOf(word: string, args: readonly Value[]): string | undefined {
  const delay = args.at(-1);
  return delay?.kind === 'primitive' ? `${word} ${delay.value} ms` : undefined;
}

export const schedule: Library = {
  packages: {
    '@nestjs/schedule': {
      classes: ['SchedulerRegistry'],
      modules: withAsync(
        'ScheduleModule.forRoot',
        gives([['@nestjs/schedule', 'SchedulerRegistry']], true),
      ),
      entryPoints: { Cron: 'job', Interval: 'job', Timeout: 'job' },
      listensTo: {
        Interval: (args) => [delayOf('every', args)],
        Timeout: (args) => [delayOf('after', args)],
      },
      rootModule: {
        class: 'ScheduleModule',
        methods: ['forRoot', 'forRootAsync'],
        written: 'ScheduleModule.forRoot()',
      },
      singleDecorators: ['Cron', 'Interval', 'Timeout'],
      leavesMethodsAlone: true,
      importFor: () => 'ScheduleModule.forRoot()',
      copyLacks: 'knows no jobs',
      secondSetUp: 'every scheduled job runs twice',
    },
  },
};
