import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noUnsubscribedObservable as rule } from './rule';

const app = (body: string, code = '') => `import { HttpModule, HttpService } from '@nestjs/axios';
  import { ClientProxy, ClientsModule } from '@nestjs/microservices';
  import { lastValueFrom, map, retry } from 'rxjs'; ${code}
  @Controller() class AppController {
    hits = 0;
    constructor(private http: HttpService, @Inject('BUS') private bus: ClientProxy) {}
    @Get('hit') hit() { this.hits++; }
    @Get() async run(@Query('url') url: string) {
      ${body}
    }
  }
  @Module({ imports: [HttpModule.register({ proxy: false }), ClientsModule.register([{ name: 'BUS' }])], controllers: [AppController] })
  export class AppModule {}`;

describeSymptom(rule, 'a request that is awaited and never sent', {
  broken: app('await this.http.get(url); return { hits: this.hits };'),
  remedy: [['this.http.get(url)', 'lastValueFrom(this.http.get(url))']],
  finding: 'awaited, which does not subscribe',
  observe: async ({ http, url }) => (await http.get('/').query({ url: `${url}/hit` })).body.hits,
  symptom: 0,
  cured: 1,
});

describeSymptom(rule, 'a message that is dropped and never arrives', {
  broken: {
    'app.module': `import { ClientProxy, ClientProxyFactory } from '@nestjs/microservices';
      import { lastValueFrom } from 'rxjs';
      @Controller() export class Orders {
        placed = 0;
        bus: ClientProxy;
        @MessagePattern('place') place() { return ++this.placed; }
        @MessagePattern('count') count() { return this.placed; }
        @Get() async order() {
          this.bus.send('place', {});
          return { placed: await lastValueFrom(this.bus.send('count', {})) };
        }
        connect(port: number) { this.bus = ClientProxyFactory.create({ options: { host: '127.0.0.1', port } }); }
        onModuleDestroy() { return this.bus.close(); }
      }
      @Module({ controllers: [Orders] }) export class AppModule {}`,
    main: `const service = app.connectMicroservice({ options: { host: '127.0.0.1', port: 0 } });
      await app.startAllMicroservices();
      app.get(Orders).connect(service.unwrap().address().port)`,
  },
  remedy: [[`this.bus.send('place', {})`, `await lastValueFrom(this.bus.send('place', {}))`]],
  finding: 'send() is dropped',
  observe: async ({ http }) => (await http.get('/')).body.placed,
  symptom: 0,
  cured: 1,
});

const API = `abstract class Api { protected http: HttpService; ping() { return this.http.get('/').pipe(retry(2)); } } class Pings extends Api {}`;

describeExamples(rule, {
  guilty: [
    ['an injected client', app(`this.bus.send('a', 1);`), 'send() is dropped'],
    ['a dropped pipe', app('void this.http.post(url).pipe(retry(2));'), 'post() is dropped'],
    ['a wrapper in a base class', app('await new Pings().ping();', API), 'get() is awaited'],
    [
      'a result that is read as the response',
      app('const response = await this.http.get(url); return response.data;'),
      'awaited',
    ],
    ['a loop', app(`[1].forEach((id) => { this.bus.send('a', id); });`), 'dropped'],
  ],
  innocent: [
    ['an event', app(`this.bus.emit('a', 1);`)],
    ['a subscription', app('this.http.get(url).pipe(retry(2)).subscribe();')],
    ['what Nest subscribes to', app(`return await this.bus.send('a', 1);`)],
    [
      'an awaited one that is returned later',
      app(`const answer = await this.bus.send('a', 1); return answer;`),
    ],
    [
      'an awaited one that is converted later',
      app('const call = await this.http.get(url); return (await lastValueFrom(call)).data;'),
    ],
    ["Axios's own promise", app('await this.http.axiosRef.get(url);')],
    [
      'a wrapper that subscribes itself',
      app(
        'new Eager().ping();',
        `class Eager { http: HttpService; ping() { const call = this.http.get('/'); call.subscribe(); return call; } }`,
      ),
    ],
  ],
});
