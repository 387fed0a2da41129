import { noRepeatedForRoot } from '../../../rules/correctness/no-repeated-for-root/rule';
import { noUnresolvedDependencies } from '../../../rules/correctness/no-unresolved-dependencies/rule';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { describeSymptom } from '../../../test/support/symptom';
import { nestjsPino } from '.';

describeLibrary(nestjsPino, {
  'nestjs-pino': {
    modules: [
      'LoggerModule',
      'LoggerModule.forRoot()',
      `LoggerModule.forRootAsync({ ${FACTORY} })`,
    ],
  },
});

const IMPORT = `import { LoggerModule } from 'nestjs-pino';`;

describeSymptom(noRepeatedForRoot, 'a request that is logged twice', {
  broken: `${IMPORT} export const lines = [];
    const options = { pinoHttp: { stream: { write: (line) => lines.push(line) } } };
    @Module({ imports: [LoggerModule.forRoot({ ...options })] }) class Feature {}
    @Module({ imports: [LoggerModule.forRoot(options), Feature] }) export class AppModule {}`,
  finding: 'every request is logged twice',
  remedy: [['LoggerModule.forRoot({ ...options })', '']],
  observe: ({ http, load }) => http.get('/a').then(() => load().lines.length),
  symptom: 2,
  cured: 1,
});

describeSymptom(noUnresolvedDependencies, 'a module without its options', {
  broken: `${IMPORT} @Injectable() class Level {}
    @Module({ imports: [ LoggerModule ] }) export class AppModule {}`,
  finding: 'LoggerModule.forRoot()',
  remedy: [
    [
      '[ LoggerModule ]',
      '[LoggerModule.forRootAsync({ providers: [Level], inject: [Level], useFactory: () => ({}) })]',
    ],
  ],
  symptom: expect.stringContaining("can't resolve dependencies"),
  cured: 'started',
});
