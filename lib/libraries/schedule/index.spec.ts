import { SchedulerRegistry } from '@nestjs/schedule';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { runExample } from '../../../test/support/symptom';
import { schedule } from '.';

describeLibrary(schedule, {
  '@nestjs/schedule': {
    modules: ['ScheduleModule.forRoot()', `ScheduleModule.forRootAsync({ ${FACTORY} })`],
  },
});

it('keeps only the top one of two @Cron decorators', async () => {
  const seen = await runExample(
    `@Injectable() class Jobs { @Cron('0 0 1 1 *', { name: 'top' }) @Cron('0 0 2 1 *', { name: 'lost' }) run() {} }
    @Module({ imports: [ScheduleModule.forRoot()], providers: [Jobs] }) export class AppModule {}`,
    ({ app }) => [...app.get(SchedulerRegistry).getCronJobs().keys()],
  );
  expect(seen).toEqual(['top']);
});
