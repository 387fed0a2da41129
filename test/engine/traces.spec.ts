import { scan } from '../../lib/engine/session';
import { reachedIn, treesOf } from '../../lib/model/traces';
import { formatTraces, withDependencies } from '../../lib/report/traces';
import { exampleFiles } from '../support/example';
import { createProject } from '../support/project';

const APP = `import { HttpService } from '@nestjs/axios';
  import { InjectQueue, Process, Processor } from '@nestjs/bull'; import { Queue } from 'bull';
  import { InjectRepository } from '@nestjs/typeorm'; import { Entity, Repository } from 'typeorm';
  import { AuthGuard, PassportStrategy } from '@nestjs/passport'; import { Strategy } from 'passport-jwt';
  @Injectable() class Token extends PassportStrategy(Strategy) { validate() {} }
  @Injectable() class Refresh extends PassportStrategy(Strategy, 'refresh') { validate() {} }
  @Entity() class Order {}
  abstract class Store { abstract keep(): unknown; }
  @Injectable() class SqlStore implements Store {
    constructor(@InjectRepository(Order) private orders: Repository<Order>) {}
    keep() { return this.orders.save(this.orders.create()); }
  }
  @Injectable() class RemoteStore implements Store {
    constructor(private http: HttpService) {}
    keep() { return this.http.post('/orders'); }
  }
  @Injectable() class UnusedStore implements Store { keep() {} }
  @Module({ providers: [{ provide: Store, useClass: SqlStore }], exports: [Store] }) class Sql {}
  @Module({ providers: [{ provide: Store, useClass: RemoteStore }], exports: [Store] }) class Remote {}
  @Processor('mail') class Mailer { @Process('receipt') receipt() { return fetch('/mail'); } }
  @Injectable() class Audit {
    constructor(@InjectQueue('mail') private queue: Queue) {}
    @OnEvent('paid') paid() { return this.queue.add('receipt', {}); }
    @OnEvent('left') left() {}
  }
  @Injectable() class Till {
    constructor(private store: Store, private events: EventEmitter2) {}
    pay() { this.store.keep(); this.tell('paid'); }
    leave(plugin, names) { this.tell('left'); plugin.run().further(); names.map(String); this.leave(plugin, names); }
    tell(name: string) { this.events.emit(name); }
  }
  @Injectable() class Door { canActivate() { return true; } }
  @Controller() class Shop {
    constructor(private till: Till) {}
    @Post('pay') @UseGuards(Door, AuthGuard('jwt')) pay() { this.till.pay(); }
    @Post('leave') leave(@Body() body) { this.till.leave(body, []); }
  }
  @Module({
    imports: [EventEmitterModule.forRoot(), process.env.REMOTE ? Remote : Sql],
    controllers: [Shop], providers: [Mailer, Audit, Till, Token, Refresh],
  })
  export class AppModule {}`;

const directory = createProject(exampleFiles(APP));
let report;
beforeAll(async () => {
  ({ report } = await scan({ directory, traces: true }));
});

const textOf = (title: string) =>
  formatTraces(report)
    .replace(/ +src\/\S+/g, '')
    .split('\n\n')
    .find((block) => block.startsWith(title))
    .split('\n')
    .slice(1);

it('follows the wiring to queries, requests, events and jobs', () => {
  expect(textOf('POST /pay')).toEqual([
    '  Shop.pay()  [handler]',
    '    Till.pay()',
    '      RemoteStore.keep()  [conditional]',
    '        HttpService.post()  [HTTP request]',
    '      SqlStore.keep()  [conditional]',
    '        save()  [writes Order]',
    '      Till.tell()',
    '        EventEmitter2.emit()  [@nestjs/event-emitter]',
    '      tell()  [sends paid]',
    '        Audit.paid()  [handler]',
    '          add()  [sends mail: receipt]',
    '            Mailer.receipt()  [handler]',
    '              fetch()  [HTTP request]',
    '  Door.canActivate()  [guard]',
    '  AuthGuard.canActivate()  [guard, not followed]',
    '  Token.validate()  [strategy]',
  ]);
});

it('ends recursion and marks what it cannot follow, in the fields of the endpoints', () => {
  const { dependencies } = withDependencies(report).endpoints.endpoints[1];
  expect(dependencies).toMatchObject([
    {
      className: 'Till',
      methodName: 'leave',
      type: 'service',
      parameters: [{ name: 'plugin' }, { name: 'names' }],
      dependencies: [
        { methodName: 'tell', order: 0 },
        { type: 'dispatch', channel: 'left', dependencies: [{ methodName: 'left' }] },
        { type: 'unresolved', methodName: 'run' },
        { methodName: 'leave', expandedElsewhere: true, dependencies: [] },
      ],
    },
  ]);
});

it('tells which entry points reach a provider or an entity', () => {
  const reachers = Object.fromEntries(
    reachedIn(report.traces[0]).map(({ name, ways }) => [name, ways.map((it) => it.entry.name)]),
  );
  expect(reachers.Order).toEqual(['POST /pay']);
  expect(reachers.Mailer).toEqual(['POST /pay', 'mail: receipt', 'paid']);
  expect(reachers.UnusedStore).toBeUndefined();
});

it.each([
  ['deep', 1],
  ['wide', 200],
])('cuts a trace that is too %s, and says so', (_, width) => {
  const callOf = (method: number) => ({ type: 'function', methodName: 'f', method }) as const;
  const methods = Array.from({ length: 100 }, (_, index) => ({
    filePath: 'a.ts',
    line: 1,
    calls: Array(width).fill(callOf((index + 1) % 100)),
  }));
  const { nodes, truncated } = treesOf({ app: 'App', entries: [], methods }, [callOf(0)]);
  const sizeOf = (all) => all.reduce((sum, node) => sum + 1 + sizeOf(node.children), 0);
  expect([truncated, sizeOf(nodes)]).toEqual([true, width === 1 ? 65 : 4801]);
});
