import {
  BULLMQ,
  CQRS,
  fateOf,
  guarded,
  REDIS,
  root,
  statusWithToken,
  strategy,
} from '../../../test/support/entry-points';
import { describeExamples, wordingsIn } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { useRedis } from '../../../test/support/redis';
import { noOrphanModules } from '../../performance/no-orphan-modules/rule';
import { injectableMustBeProvided } from '../injectable-must-be-provided/rule';
import { noUnregisteredEntryPoints as rule } from './rule';

useRedis();

const LOANS = `@Controller('loans') export class Loans { @Get() all() {} }`;
const JOB = `@Injectable() export class Sweeper { @Cron('0 0 1 1 *') sweep() {} }`;
const ORPHAN = {
  loans: `${LOANS} @Module({ controllers: [Loans] }) export class LoansModule {}`,
  'app.module': root('imports: []'),
};
const loans = async ({ http }) => (await http.get('/loans')).status;

describeSymptom(rule, 'a 404 from a controller in no module', {
  broken: LOANS + root('controllers: []'),
  remedy: [['controllers: []', 'controllers: [Loans]']],
  finding: 'Loans is in the `controllers` of no module',
  observe: loans,
  symptom: 404,
  cured: 200,
});

describeSymptom(rule, 'a 404 from a module that nothing imports', {
  broken: ORPHAN,
  remedy: [['imports: []', 'imports: [LoansModule]']],
  finding: 'Nothing imports LoansModule, so Loans is in no app',
  observe: loans,
  symptom: 404,
  cured: 200,
});

describeSymptom(rule, 'a 500 from a strategy that is not provided', {
  broken: strategy() + guarded(`AuthGuard('bearer')`) + root('controllers: [Me], providers: []'),
  remedy: [['providers: []', 'providers: [Tokens]']],
  finding: "A guard asks for 'bearer'",
  observe: statusWithToken,
  symptom: 500,
  cured: 200,
});

describeSymptom(rule, 'a job that waits for a processor that is not provided', {
  broken: `${BULLMQ} @Processor('mail') export class Mailer extends WorkerHost { async process() {} }
    ${root(`imports: [BullModule.registerQueue({ name: 'mail', connection: ${REDIS} })], providers: []`)}`,
  remedy: [['providers: []', 'providers: [Mailer]']],
  finding: 'Mailer is in the `providers` of no module',
  observe: ({ app }) => fateOf(app, 'mail', 'welcome'),
  symptom: 'waiting',
  cured: 'completed',
});

it('takes the place of the rules that call it dead code', async () => {
  expect(await wordingsIn(injectableMustBeProvided, JOB + root())).toEqual([]);
  expect(await wordingsIn(noOrphanModules, ORPHAN)).toEqual([]);
  expect(await wordingsIn(injectableMustBeProvided, strategy() + root())).toHaveLength(1);
});

describeExamples(rule, {
  guilty: [
    [
      'a class that no computed import can hold, since nothing names it',
      LOANS + root('imports: [globalThis.feature]'),
      'of no module',
    ],
    ['a job', JOB + root(), 'its scheduled job never runs'],
    [
      'a gateway without handlers',
      `@WebSocketGateway() export class Feed {} ${root()}`,
      'its gateway',
    ],
    [
      'a saga',
      `${CQRS} @Injectable() export class Flow { @Saga() paid = (all) => all; } ${root()}`,
      'its saga',
    ],
    [
      'a resolver',
      `@Resolver() export class Users { @Mutation(() => String) rename() {} } ${root()}`,
      'GraphQL operation',
    ],
    [
      'a handler in a list that no module spreads',
      {
        handlers: `${CQRS} export class Pay {} @CommandHandler(Pay) export class Payer { execute() {} } export const Handlers = [Payer];`,
        'app.module': `${CQRS} @Injectable() class Till { constructor(private bus: CommandBus) {} pay() { return this.bus.execute(new Pay()); } }
          ${root('imports: [CqrsModule], providers: [Till]')}`,
      },
      'Till.pay sends Pay, and nothing receives it',
    ],
    [
      'a listener that is inherited and composed',
      `const OnPaid = () => applyDecorators(OnEvent('paid'));
      abstract class Base { @OnPaid() hear() {} } @Injectable() export class Audit extends Base {} ${root()}`,
      'Audit is in the `providers` of no module',
    ],
    [
      'a strategy behind a base class, a barrel and an enum',
      {
        names: `export enum Kind { Staff = 'staff' }`,
        'auth/index': `export * from './staff';`,
        'auth/staff': `import { Strategy } from 'passport-jwt'; abstract class Base extends PassportStrategy(Strategy, Kind.Staff) {}
          @Injectable() export class Staff extends Base {} export class StaffGuard extends AuthGuard(Kind.Staff) {}`,
        'app.module': `import { StaffGuard } from './auth'; ${root('providers: [{ provide: APP_GUARD, useClass: StaffGuard }]')}`,
      },
      "A guard asks for 'staff'",
    ],
    [
      'a strategy with the default name of a package that is not described',
      `import { Strategy } from 'passport-github2'; @Injectable() export class Hub extends PassportStrategy(Strategy) {}
      ${guarded(`AuthGuard('github')`)} ${root('controllers: [Me]')}`,
      "A guard asks for 'github'",
    ],
    [
      'only the top of the modules that nothing imports',
      {
        outer: `${JOB} @Module({ providers: [Sweeper] }) class Inner {} @Module({ imports: [Inner] }) export class Outer {}`,
        'app.module': root(),
      },
      'Nothing imports Outer, so Sweeper',
    ],
  ],
  innocent: [
    [
      'an import from a file that is not there',
      LOANS + root(`imports: [require('./paid').default]`),
    ],
    ['a strategy that no guard names', strategy() + root()],
    ['a computed list of providers', JOB + root('providers: globalThis.plugins')],
    ['a computed list of controllers', LOANS + root('controllers: globalThis.plugins')],
    [
      'a computed import that may list it',
      `${LOANS} const all = [Loans];` + root('imports: [globalThis.feature(all)]'),
    ],
    [
      'an import that is loaded by its path',
      LOANS + root('imports: [require(process.env.FEATURE).default]'),
    ],
    [
      'a computed import, and a file that is imported whole',
      {
        loans: LOANS,
        'app.module': `import * as all from './loans'; ${root('imports: [globalThis.pick(all)]')}`,
      },
    ],
    [
      'a class that a library is handed',
      `import { Plugins } from 'plugins'; ${JOB} ${root('imports: [Plugins.with([Sweeper])]')}`,
    ],
    [
      'a class that a factory makes',
      JOB + root(`providers: [{ provide: 'S', useFactory: () => new Sweeper() }]`),
    ],
    ['a class under another token', JOB + root(`providers: [{ provide: 'S', useClass: Sweeper }]`)],
    [
      'a base class',
      `${LOANS} @Controller() class More extends Loans {} ${root('controllers: [More]')}`,
    ],
    [
      'a class that is listed under a condition',
      JOB + root('providers: process.env.JOBS ? [Sweeper] : []'),
    ],
    [
      'a module that other code starts',
      { ...ORPHAN, cli: `import { run } from 'cli'; run(LoansModule);` },
    ],
    ["a package's export", { index: LOANS, 'app.module': root() }],
  ],
});
