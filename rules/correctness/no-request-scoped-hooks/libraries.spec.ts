import {
  BULL,
  CQRS,
  eventually,
  fateOf,
  guarded,
  REDIS,
  root,
  statusWithToken,
  strategy,
} from '../../../test/support/entry-points';
import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { useRedis } from '../../../test/support/redis';
import { noRequestScopedHooks as rule } from './rule';

useRedis();

const TENANT = '@Injectable({ scope: Scope.REQUEST }) class Tenant {}';
const remedy: [string, string][] = [['{ scope: Scope.REQUEST }', '']];
const GATEWAY = `${TENANT} @WebSocketGateway() export class Feed {
  constructor(private tenant: Tenant) {} afterInit() { seen.push(!!this.tenant); }
} export const seen = []; ${root('providers: [Feed, Tenant]')}`;

describeSymptom(rule, 'a 500 from a strategy that is never built', {
  broken:
    TENANT +
    strategy(`'scoped'`, 'constructor(tenant: Tenant) { super(); }') +
    guarded(`AuthGuard('scoped')`) +
    root('controllers: [Me], providers: [Tokens, Tenant]'),
  remedy,
  finding: 'Tokens never registers with Passport',
  observe: statusWithToken,
  symptom: 500,
  cured: 200,
});

describeSymptom(rule, 'a gateway without its dependencies', {
  broken: GATEWAY,
  remedy,
  finding: 'The handlers of Feed run without its dependencies',
  observe: ({ load }) => load().seen,
  symptom: [false],
  cured: [true],
});

describeSymptom(rule, 'a saga that stops the app', {
  broken: `${CQRS} import { EMPTY } from 'rxjs'; ${TENANT}
    @Injectable() class Flow { constructor(tenant: Tenant) {} @Saga() paid = () => EMPTY; }
    ${root('imports: [CqrsModule], providers: [Flow, Tenant]')}`,
  remedy,
  finding: /^fatal: CqrsModule refuses the sagas of Flow/,
  symptom: expect.stringMatching(/saga/i),
  cured: 'started',
});

describeSymptom(rule, "a queue's event that is not heard", {
  broken: `${BULL} ${TENANT} export const seen = [];
    @Processor('mail') class Mailer { constructor(tenant: Tenant) {} @Process('*') async run() {} @OnQueueCompleted() done() { seen.push(1); } }
    ${root(`imports: [BullModule.registerQueue({ name: 'mail', redis: ${REDIS} })], providers: [Mailer, Tenant]`)}`,
  remedy,
  finding: "The queue's events never reach Mailer",
  observe: async ({ app, load }) => [
    await fateOf(app, 'mail', 'any'),
    await eventually(() => load().seen.length, 500),
  ],
  symptom: ['completed', 0],
  cured: ['completed', 1],
});

describeExamples(rule, {
  guilty: [
    [
      'a strategy that inherits its dependency',
      `import { Strategy } from 'passport-jwt'; ${TENANT} @Injectable() class Users { constructor(tenant: Tenant) {} }
      @Injectable() class Base extends PassportStrategy(Strategy) { constructor(users: Users) { super(); } } @Injectable() class Jwt extends Base {}
      ${root('providers: [Jwt, Users, Tenant]')}`,
      'Jwt → Users → Tenant',
    ],
    [
      'a strategy that gets the request through a factory',
      strategy('', `constructor(@Inject('HOST') host) { super(); }`) +
        root(
          `providers: [Tokens, { provide: 'HOST', inject: [REQUEST], useFactory: (it) => it.host }]`,
        ),
      'injects REQUEST',
    ],
  ],
  innocent: [
    ['a gateway that has no handler and no hook', GATEWAY.replace('afterInit', 'announce')],
    [
      'a gateway on Nest 12',
      {
        'app.module': GATEWAY,
        'package.json': '{ "dependencies": { "@nestjs/websockets": "12.0.0" } }',
      },
    ],
    [
      'a listener, which is built for each event',
      `${TENANT} @Injectable() class Audit { constructor(tenant: Tenant) {} @OnEvent('paid') hear() {} } ${root('providers: [Audit, Tenant]')}`,
    ],
  ],
});
