import { BULLMQ, CQRS, root } from '../../../test/support/entry-points';
import { describeExamples, entry } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { requireRootModule as rule } from './rule';

const JOB = `@Injectable() export class Sweeper { @Cron('0 0 1 1 *') sweep() {} }`;
const withJob = (imports: string) => JOB + root(`imports: [${imports}], providers: [Sweeper]`);
const FARES = `@Controller() class Fares { @MessagePattern('quote') quote() {} } ${root('controllers: [Fares]')}`;
const CONNECT = `app.connectMicroservice({ options: { host: '127.0.0.1', port: 0 } })`;

describeSymptom(rule, 'a job that is never scheduled', {
  broken: `import { Timeout } from '@nestjs/schedule';
    @Injectable() export class Sweeper { runs = 0; @Timeout(0) sweep() { this.runs++; } }
    ${root('imports: [], providers: [Sweeper]')}`,
  remedy: [['imports: []', 'imports: [ScheduleModule.forRoot()]']],
  finding: 'Sweeper.sweep() never runs, because AppModule imports ScheduleModule.forRoot() nowhere',
  async observe({ app, load }) {
    await new Promise((resolve) => setTimeout(resolve, 5));
    return app.get(load().Sweeper).runs;
  },
  symptom: 0,
  cured: 1,
});

describeSymptom(rule, 'a listener on an emitter of its own', {
  broken: `@Injectable() export class Audit { constructor(readonly events: EventEmitter2) {} @OnEvent('paid') hear() {} }
    ${root('providers: [Audit, { provide: EventEmitter2, useValue: new EventEmitter2() }]')}`,
  remedy: [
    [
      ', { provide: EventEmitter2, useValue: new EventEmitter2() }]',
      '], imports: [EventEmitterModule.forRoot()]',
    ],
  ],
  finding: 'EventEmitterModule.forRoot()',
  observe: ({ app, load }) => app.get(load().Audit).events.emit('paid'),
  symptom: false,
  cured: true,
});

describeSymptom(rule, 'a microservice that never listens', {
  broken: { 'app.module': FARES, main: CONNECT },
  remedy: { main: `${CONNECT}; await app.startAllMicroservices()` },
  finding: 'the app never starts its microservice',
  observe: ({ app }) =>
    (app.getMicroservices()[0] as never as { serverInstance }).serverInstance.server?.listening ??
    false,
  symptom: false,
  cured: true,
});

describeExamples(rule, {
  guilty: [
    [
      'a computed import, where no file names the root module',
      withJob('globalThis.core'),
      'ScheduleModule.forRoot()',
    ],
    ['the bare module', withJob('ScheduleModule'), 'ScheduleModule.forRoot() nowhere'],
    ['a message handler in an app that only serves HTTP', FARES, 'the app has no microservice'],
    [
      'a CQRS handler',
      `${CQRS} class Pay {} @CommandHandler(Pay) class Payer {} ${root('providers: [Payer]')}`,
      'imports CqrsModule nowhere',
    ],
    [
      'a resolver',
      `@Resolver() class Users { @Mutation() rename() {} } ${root('providers: [Users]')}`,
      'GraphQLModule.forRoot(',
    ],
    [
      'a processor with only the connection set up',
      `${BULLMQ} @Processor('mail') class Mailer extends WorkerHost {} ${root('imports: [BullModule.forRoot({})], providers: [Mailer]')}`,
      "registerQueue({ name: 'mail' })",
    ],
    [
      'an inherited and composed job in a dynamic module',
      `const Nightly = () => applyDecorators(Cron('0 0 * * *')); class Base { @Nightly() run() {} } @Injectable() class Backup extends Base {}
      @Module({}) class Jobs { static forRoot() { return { module: Jobs, providers: [Backup] }; } } ${root('imports: [Jobs.forRoot()]')}`,
      'Backup.run() never runs',
    ],
    [
      'a root module that only an unused module imports',
      `@Module({ imports: [ScheduleModule.forRoot()] }) class Unused {} ${withJob('')}`,
      'nowhere',
    ],
    [
      'a job beside an unrelated integration',
      `import { StripeModule } from 'nestjs-stripe'; ${withJob('StripeModule.forRoot()')}`,
      'nowhere',
    ],
  ],
  innocent: [
    ['forRootAsync', withJob('ScheduleModule.forRootAsync({ useFactory: () => ({}) })')],
    [
      'a root module in a feature',
      `@Module({ imports: [ScheduleModule.forRoot()] }) class Core {} ${withJob('Core')}`,
    ],
    [
      'a root module under a condition',
      withJob('...(process.env.JOBS ? [ScheduleModule.forRoot()] : [])'),
    ],
    [
      'a computed import that may be the root module',
      `globalThis.core = ScheduleModule.forRoot(); ${withJob('globalThis.core')}`,
    ],
    [
      "a computed import that may be a team's package",
      `import { core } from '@acme/backend'; globalThis.core = core(); ${withJob('globalThis.core')}`,
    ],
    ['an import that is loaded by its path', withJob('require(process.env.CORE).default')],
    ["a team's own package", `import { Platform } from '@acme/backend'; ${withJob('Platform')}`],
    [
      'an app that is handed to other code',
      {
        'app.module': FARES,
        main: `import { setUp } from '@acme/backend'; ${entry('setUp(app)')}`,
      },
    ],
    [
      'a job that another app runs',
      {
        'app.module': withJob(''),
        worker: `@Module({ imports: [ScheduleModule.forRoot()], providers: [Sweeper] }) class Worker {} NestFactory.createApplicationContext(Worker);`,
      },
    ],
  ],
});
