import { noUnresolvedDependencies } from '../../../rules/correctness/no-unresolved-dependencies/rule';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { describeSymptom } from '../../../test/support/symptom';
import { nestWinston } from '.';

describeLibrary(nestWinston, {
  'nest-winston': {
    modules: [
      'WinstonModule',
      'WinstonModule.forRoot({})',
      `WinstonModule.forRootAsync({ ${FACTORY} })`,
    ],
  },
});

describeSymptom(noUnresolvedDependencies, 'a logger that only the entry file creates', {
  broken: {
    'app.module': `import { WINSTON_MODULE_PROVIDER, WinstonModule } from 'nest-winston';
      @Injectable() class Orders { constructor(@Inject(WINSTON_MODULE_PROVIDER) logger) {} }
      @Module({ imports: [], providers: [Orders] }) export class AppModule {}`,
    main: `app.useLogger(require('nest-winston').WinstonModule.createLogger({ silent: true }))`,
  },
  finding: 'Add WinstonModule.forRoot()',
  remedy: [['imports: []', 'imports: [WinstonModule.forRoot({})]']],
  symptom: expect.stringContaining("can't resolve dependencies"),
  cured: 'started',
});
