import { BULL, BULLMQ, CQRS, root } from '../../../test/support/entry-points';
import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noMisplacedHandlers as rule } from './rule';

const FARES = `@Controller() export class Fares { @MessagePattern('quote') quote() {} }`;

describeSymptom(rule, 'a message that has no handler', {
  broken: {
    'app.module': FARES + root('providers: [Fares]'),
    main: `app.connectMicroservice({ options: { host: '127.0.0.1', port: 0 } }); await app.startAllMicroservices()`,
  },
  remedy: [['providers:', 'controllers:']],
  finding: '@MessagePattern() is only looked for in `controllers`, and Fares is in `providers`',
  observe: ({ app }) => [
    ...(app.getMicroservices()[0] as never as { serverInstance }).serverInstance
      .getHandlers()
      .keys(),
  ],
  symptom: [],
  cured: ['quote'],
});

describeSymptom(rule, 'a command whose handler is among the controllers', {
  broken: `${CQRS} export class Pay {} @Controller() @CommandHandler(Pay) class Payer { async execute() { return 'paid'; } }
    @Controller() class Till { constructor(private bus: CommandBus) {} @Get() pay() { return this.bus.execute(new Pay()); } }
    ${root('imports: [CqrsModule], controllers: [Till, Payer]')}`,
  remedy: [[', Payer]', '], providers: [Payer]']],
  finding: 'Move Payer to `providers`',
  observe: async ({ http }) => (await http.get('/')).status,
  symptom: 500,
  cured: 200,
});

describeExamples(rule, {
  guilty: [
    [
      'a route on a provider',
      `@Injectable() class Users { @Get() all() {} } ${root('providers: [Users]')}`,
      'Mark Users with @Controller()',
    ],
    [
      'a socket handler outside a gateway',
      `@Injectable() class Chat { @SubscribeMessage('say') say() {} } ${root('providers: [Chat]')}`,
      '@WebSocketGateway()',
    ],
    [
      'a job handler outside a processor',
      `${BULL} @Injectable() class Mailer { @Process() send() {} } ${root('providers: [Mailer]')}`,
      '@Processor()',
    ],
    [
      "a queue's event in a worker",
      `${BULLMQ} @Processor('mail') class Mailer extends WorkerHost { @OnQueueEvent('failed') failed() {} } ${root('providers: [Mailer]')}`,
      '@QueueEventsListener()',
    ],
    [
      "Bull's handler in BullMQ's processor",
      `${BULLMQ} import { Process } from '@nestjs/bull'; @Processor('mail') class Mailer { @Process() send() {} } ${root('providers: [Mailer]')}`,
      'is from @nestjs/bullmq',
    ],
    [
      'a composed pattern on a base class',
      `const OnOrder = (name) => applyDecorators(EventPattern('order.' + name)); class Base { @OnOrder('paid') paid() {} }
      @Injectable() class Orders extends Base {} ${root('providers: [Orders]')}`,
      'Orders.paid() never runs',
    ],
    [
      'a class under a token, in a list that a helper makes',
      `${FARES} const provide = (useClass) => [{ provide: 'FARES', useClass }]; ${root('providers: [...provide(Fares)]')}`,
      'Fares.quote() never runs',
    ],
  ],
  innocent: [
    ['a class in both lists', FARES + root('controllers: [Fares], providers: [Fares]')],
    [
      'a job on a controller',
      `@Controller() class Jobs { @Cron('0 0 1 1 *') run() {} } ${root('controllers: [Jobs]')}`,
    ],
    [
      'a base that a controller extends',
      `${FARES} @Controller() class More extends Fares {} ${root('controllers: [More], providers: [Fares]')}`,
    ],
    [
      'an inherited gateway',
      `@WebSocketGateway() class Base {} class Chat extends Base { @SubscribeMessage('say') say() {} } ${root('providers: [Chat]')}`,
    ],
    [
      'a class decorator that cannot be followed',
      `@globalThis.Gateway() class Chat { @SubscribeMessage('say') say() {} } ${root('providers: [Chat]')}`,
    ],
  ],
});
