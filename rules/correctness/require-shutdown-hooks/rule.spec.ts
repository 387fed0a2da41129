import { describeWiring, root } from '../../../test/support/wiring-cases';
import { requireShutdownHooks } from './rule';

const HOOKED = '@Injectable() class Log { onModuleDestroy() {} }' + root('providers: [Log]');

describeWiring(requireShutdownHooks, {
  guilty: [['a hook that no signal reaches', HOOKED, 'so Log.onModuleDestroy() does not run']],
  innocent: [
    [
      'a call in a helper function',
      {
        'app.module': HOOKED,
        main: 'const setUp = (target) => target.enableShutdownHooks(); setUp(app)',
      },
    ],
    [
      'closing the app by hand',
      { 'app.module': HOOKED, main: `app.getHttpServer().once('error', () => app.close())` },
    ],
    ['an app that is handed to unknown code', { 'app.module': HOOKED, main: 'new Set().add(app)' }],
    ["a library's hooks", root('imports: [ScheduleModule.forRoot()]')],
  ],
});
