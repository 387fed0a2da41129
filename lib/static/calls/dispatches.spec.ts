import { exampleFiles } from '../../../test/support/example';
import { defineRule } from '../../rule-api';
import { testRule } from '../../engine/rule-tester';
import { dispatchesAt, matchingIn, receiversOf } from './dispatches';

const APP = `import { CommandBus, CommandHandler } from '@nestjs/cqrs';
  import { InjectQueue, Process, Processor } from '@nestjs/bull'; import { Queue } from 'bull';
  class Pay {}
  @CommandHandler(Pay) class Payer { execute() {} }
  @Processor('mail') class Mailer { @Process('receipt') receipt() {} @Process('*') rest() {} }
  @Injectable() class Audit { @OnEvent('order.*') order() {} @OnEvent('user.**') user() {} }
  @Injectable() class Till {
    constructor(private bus: CommandBus, private events: EventEmitter2, @InjectQueue('mail') private queue: Queue) {}
    pay() { this.bus.execute(new Pay()); this.queue.add('receipt', {}); this.tell('order.paid'); }
    join() { this.tell('user.joined.today'); this.queue.add('welcome', {}); }
    tell(name: string) { this.events.emit(name); }
  }
  @Module({ imports: [EventEmitterModule.forRoot({ wildcard: true })], providers: [Payer, Mailer, Audit, Till] })
  export class AppModule {}`;

it('leads a trace to what receives its own dispatches, through a wrapper that others use too', async () => {
  const reached = {};
  const probe = defineRule({
    meta: {
      id: 'custom/probe',
      category: 'correctness',
      severity: 'info',
      description: 'd',
      help: 'h',
    },
    checkApp(context) {
      const { app, calls, codebase } = context;
      const till = codebase.classes.find(({ name }) => name === 'Till')!;
      for (const name of ['pay', 'join'])
        reached[name] = calls
          .follow({ file: till.file, class: till, name })
          .steps.flatMap(({ site, from }) => dispatchesAt(context, site, from))
          .flatMap((sent) => receiversOf(sent, codebase.entryPointsOf(app), matchingIn(context)))
          .map(({ method }) => method);
    },
  });
  await testRule(probe, exampleFiles(APP));
  expect(reached).toEqual({ pay: ['execute', 'receipt', 'order'], join: ['rest', 'user'] });
});
