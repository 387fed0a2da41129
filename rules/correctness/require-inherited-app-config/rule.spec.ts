import { ClientProxyFactory } from '@nestjs/microservices';
import { firstValueFrom } from 'rxjs';
import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { appOf } from '../../../test/support/guarded';
import { requireInheritedAppConfig as rule } from './rule';

const PIPE = 'app.useGlobalPipes(new ValidationPipe());';
const INHERIT = '{ inheritAppConfig: true }';
const connect = (options = '{}') =>
  `app.connectMicroservice({ options: { host: '127.0.0.1', port: 0 } }, ${options});`;
const hybrid = (main: string, { decorators = '', providers = '', code = '' } = {}) => ({
  'app.module': appOf(
    `class Refund { @IsInt() cents: number; } ${code}
    @Controller() class RefundsController { ${decorators} @MessagePattern('refund') refund(@Payload() dto: Refund) { return 'paid'; } }`,
    { providers },
  ),
  main: `${main} await app.startAllMicroservices()`,
});
const refund = {
  async observe({ app }) {
    const { port } = app.getMicroservices()[0].unwrap().address();
    const client = ClientProxyFactory.create({ options: { host: '127.0.0.1', port } });
    const answer = await firstValueFrom(client.send('refund', { cents: 'all' })).catch(
      () => 'refused',
    );
    await client.close();
    return answer;
  },
  symptom: 'paid',
  cured: 'refused',
};
// The transport takes port 0 for "the default", so each run is given a free one.
const FREE_PORT = `const probe = require('node:net').createServer().listen(0, '127.0.0.1');
  await new Promise((resolve) => probe.once('listening', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));`;
const running = (main: string) => hybrid(FREE_PORT + main.replace('port: 0', 'port'));

describeSymptom(rule, 'a microservice that inherits nothing', {
  broken: running(PIPE + connect()),
  remedy: running(PIPE + connect(INHERIT)),
  finding:
    'The global ValidationPipe never runs for RefundsController.refund(): connectMicroservice() lacks inheritAppConfig',
  ...refund,
});
describeSymptom(rule, 'a pipe that is bound too late', {
  broken: running(connect(INHERIT) + PIPE),
  remedy: running(PIPE + connect(INHERIT)),
  finding: 'Bind ValidationPipe before connectMicroservice()',
  ...refund,
});

describeExamples(rule, {
  guilty: [
    [
      'APP_PIPE',
      hybrid(connect(), { providers: '{ provide: APP_PIPE, useClass: ValidationPipe }' }),
      'lacks inheritAppConfig',
    ],
    [
      'helpers and a subclass',
      {
        ...hybrid('setUp(app);'),
        setup: `class Strict extends ValidationPipe {} const HYBRID = { inheritAppConfig: false };
          export function setUp(app) { app.useGlobalPipes(new Strict()); ${connect('HYBRID')} }`,
      },
      'The global Strict',
    ],
    [
      'a guard that is written for messages too',
      hybrid(connect(), {
        code: 'class Keys { canActivate(context) { return !!context.switchToRpc().getData().key; } }',
        providers: '{ provide: APP_GUARD, useClass: Keys }',
      }),
      'The global Keys',
    ],
  ],
  innocent: [
    [
      'a handler with its own pipe',
      hybrid(PIPE + connect(), { decorators: '@UsePipes(ValidationPipe)' }),
    ],
    ['a guard for HTTP', hybrid(`app.useGlobalGuards(new (AuthGuard('jwt'))()); ${connect()}`)],
    ['computed options', hybrid(PIPE + connect('JSON.parse(process.env.HYBRID)'))],
    [
      'a deferred start',
      hybrid(connect('{ inheritAppConfig: true, deferInitialization: true }') + PIPE),
    ],
  ],
});
