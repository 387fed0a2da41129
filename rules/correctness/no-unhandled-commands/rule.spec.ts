import { CQRS, root } from '../../../test/support/entry-points';
import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noUnhandledCommands as rule } from './rule';

const app = (body: string, more = '', providers = '') => `${CQRS} class Pay {} class Refund {}
  @CommandHandler(Pay) class Payer { async execute() {} } ${more}
  @Controller() class Till { constructor(private bus: CommandBus, private queries: QueryBus) {} @Get() run() { ${body}; } }
  ${root(`imports: [CqrsModule], controllers: [Till], providers: [Payer, ${providers}]`)}`;
const REFUND = 'return this.bus.execute(new Refund())';

describeSymptom(rule, 'a 500 from a command without a handler', {
  broken: app(REFUND),
  remedy: [['CommandHandler(Pay)', 'CommandHandler(Refund)']],
  finding: 'Till.run dispatches Refund as a command, and the app has no @CommandHandler() for it',
  observe: async ({ http }) => (await http.get('/')).status,
  symptom: 500,
  cured: 200,
});

describeExamples(rule, {
  guilty: [
    ['a command on the query bus', app('return this.queries.execute(new Pay())'), 'Pay as a query'],
    [
      'a command in a local',
      app('const command = new Refund(); return this.bus.execute(command)'),
      'Refund',
    ],
    [
      'a command from a static factory',
      app(
        'return this.bus.execute(Void.of())',
        'class Void { static of(): Void { return new Void(); } }',
      ),
      'Void',
    ],
    [
      'a command that a base class sends on',
      app(
        '',
        `class Base { constructor(private bus: CommandBus) {} send(it: object) { return this.bus.execute(it); } }
        @Injectable() class Desk extends Base { refund() { return this.send(new Refund()); } }`,
        'Desk',
      ),
      'Desk.refund dispatches Refund',
    ],
  ],
  innocent: [
    [
      'a subclass of a handled command',
      app('return this.bus.execute(new Tip())', 'class Tip extends Pay {}'),
    ],
    [
      'a handler that is not provided, which another rule reports',
      app(REFUND, '@CommandHandler(Refund) class Refunder {}'),
    ],
    ['a computed list of providers', app(REFUND, '', '...globalThis.handlers')],
    ['a handler that is bound by hand', app(`this.bus.bind(globalThis.handler, 'id'); ${REFUND}`)],
    [
      'a sender that is in no app',
      app('', `class Old { constructor(private bus: CommandBus) {} run() { ${REFUND}; } }`),
    ],
  ],
});
