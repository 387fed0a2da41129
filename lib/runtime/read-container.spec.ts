import type * as common from '@nestjs/common';
import {
  Body,
  Catch,
  ConsoleLogger,
  Controller,
  createParamDecorator,
  forwardRef,
  Get,
  Global,
  HttpException,
  Inject,
  Injectable,
  mixin,
  Module,
  Optional,
  Param,
  ParseIntPipe,
  Post,
  RequestMethod,
  Res,
  Scope,
  UseFilters,
  UseGuards,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { ConfigModule, ConfigService } from '@nestjs/config';
import {
  APP_GUARD,
  APP_PIPE,
  LazyModuleLoader,
  ModuleRef,
  NestFactory,
  Reflector,
  RouterModule,
} from '@nestjs/core';
import { EventPattern, MessagePattern, Transport } from '@nestjs/microservices';
import { transformPatternToRoute } from '@nestjs/microservices/utils';
import { AuthGuard } from '@nestjs/passport';
import { Cron } from '@nestjs/schedule';
import { Test } from '@nestjs/testing';
import { SubscribeMessage } from '@nestjs/websockets';
import request from 'supertest';
import { ALL_SETTINGS, type AppModel } from '../model/app-model';
import { UnreadableContainerError } from './errors';
import { markAsOwn } from './own-module';
import { readContainer } from './read-container';
import { scanModule } from './scan-module';
import { watchBoot } from './watch-boot';

const open: { close(): Promise<unknown> }[] = [];
afterEach(() => Promise.all(open.splice(0).map((app) => app.close())));

function moduleOf(metadata: common.ModuleMetadata) {
  @Module(metadata)
  class AppModule {}
  return AppModule;
}

async function boot(root, prepare = (_: common.INestApplication): unknown => undefined) {
  const app = await NestFactory.create(root, { logger: false, abortOnError: false });
  open.push(app);
  prepare(app);
  return app.init();
}

const provider = (model: AppModel, name: string) =>
  model.providers.find((it) => it.name === name && !it.replaced)!;
const moduleNamed = (model: AppModel, name: string) =>
  model.modules.find((it) => it.name === name)!;
const classNamed = (model: AppModel, name: string) =>
  Object.values(model.classes).find((it) => it.name === name)!;
const namesOf = (elements: readonly { name: string }[]) => elements.map(({ name }) => name);

@Injectable()
class Clock {}

@Injectable()
class Allow {
  canActivate() {
    return true;
  }
}

describe('modules', () => {
  it('lists what is written in imports, and not the globals that Nest adds', async () => {
    @Global()
    @Module({ providers: [Clock], exports: [Clock] })
    class Shared {}
    @Module({ imports: [forwardRef(() => Right)] })
    class Left {}
    @Module({ imports: [Left, Shared], exports: [Left] })
    class Right {}
    @Module({})
    class Late {}

    const late = Promise.resolve({ module: Late, global: true });
    const model = await scanModule(moduleOf({ imports: [Right, late] }));

    expect(model.modules.map((it) => [it.name, it.global, namesOf(it.imports)])).toEqual([
      ['AppModule', false, ['Right', 'Late']],
      ['Right', false, ['Left', 'Shared']],
      ['Left', false, ['Right']],
      ['Shared', true, []],
      ['Late', true, []],
    ]);
    expect(moduleNamed(model, 'Left').imports[0]!.forwardRef).toBe(true);
    expect(namesOf(moduleNamed(model, 'Right').exports)).toEqual(['Left']);
    expect(namesOf(model.modules.filter((it) => it.dynamic))).toEqual(['Late']);
  });

  it('includes a lazily loaded module with its own imports', async () => {
    @Module({})
    class Helper {}
    @Module({ imports: [Helper] })
    class Lazy {}
    const app = await boot(moduleOf({ imports: [ConfigModule.forRoot({ isGlobal: true })] }));
    await app.get(LazyModuleLoader).load(() => Lazy, { logger: false });

    expect(namesOf(moduleNamed(readContainer(app), 'Lazy').imports)).toEqual(['Helper']);
  });

  it('reads RouterModule in a scan, and leaves its list as it was', async () => {
    @Module({})
    class Child {}
    @Module({})
    class Forgotten {}
    const routes = [
      { path: 'admin', module: Forgotten, children: [{ path: 'child/', module: Child }] },
    ];
    const model = await scanModule(moduleOf({ imports: [Child, RouterModule.register(routes)] }));

    expect(model.routerEntries.map(({ name, path }) => [name, path])).toEqual([
      ['Forgotten', '/admin'],
      ['Child', '/admin/child'],
    ]);
    expect(moduleNamed(model, 'Child').routerPath).toBe('/admin/child');
    expect(routes[0]!.children[0]!.path).toBe('child/');
  });

  it('leaves out the workings of our own module', async () => {
    @Injectable()
    class Reports {
      constructor(_clock: Clock) {}
    }
    @Module({ providers: [Clock, Reports], exports: [Reports] })
    class Ours {}
    markAsOwn(Ours);
    const model = await scanModule(moduleOf({ imports: [Ours] }));

    expect(namesOf(model.providers)).toEqual(['AppModule', 'Reports']);
    expect(provider(model, 'Reports')).toMatchObject({
      injections: [],
      token: { package: 'nestjs-doctor-module' },
    });
  });
});

describe('providers', () => {
  it('tells the kinds, scopes and injections apart', async () => {
    const ZONE = Symbol('ZONE');
    interface Settings {}
    @Injectable({ scope: Scope.REQUEST })
    class Orders {
      @Optional() @Inject('AUDIT') audit: unknown;
      constructor(
        _clock: Clock,
        @Inject(ZONE) _zone: string,
        @Optional() _settings: Settings,
        @Inject(forwardRef(() => Allow)) _allow: unknown,
        _reflector: Reflector,
      ) {}
    }
    const model = await scanModule(
      moduleOf({
        providers: [
          Orders,
          { provide: ZONE, useValue: new Clock() },
          { provide: 'TIME', useExisting: Clock },
          {
            provide: 'DB',
            scope: Scope.TRANSIENT,
            useFactory: () => 1,
            inject: [Clock, { token: 'URL', optional: true }],
          },
        ],
      }),
    );

    expect(provider(model, 'Orders')).toMatchObject({
      kind: 'class',
      scope: 'request',
      injections: [
        { name: '_clock', token: { name: 'Clock' }, explicit: false, optional: false },
        { token: provider(model, 'Symbol(ZONE)').token, explicit: true },
        { token: { kind: 'erased', name: 'Object' }, optional: true },
        { token: { name: 'Allow' }, forwardRef: true },
        { token: { id: '@nestjs/core#Reflector' } },
        { name: 'audit', site: 'property', token: { id: 'string:AUDIT' }, optional: true },
      ],
    });
    expect(provider(model, 'Symbol(ZONE)')).toMatchObject({
      kind: 'value',
      class: classNamed(model, 'Clock').id,
    });
    expect(provider(model, "'TIME'")).toMatchObject({
      kind: 'alias',
      injections: [{ name: 'Clock' }],
    });
    expect(provider(model, "'DB'")).toMatchObject({
      kind: 'factory',
      scope: 'transient',
      injections: [{ optional: false }, { name: "'URL'", optional: true }],
    });
  });

  it('marks as replaced the entries that Nest does not build', async () => {
    @Injectable({ scope: Scope.TRANSIENT })
    class Scoped {}
    const app = await boot(
      moduleOf({
        providers: [
          { provide: 'A', useClass: Clock },
          { provide: 'A', useValue: 1 },
          { provide: Scoped, useValue: 2 },
          Scoped,
          { provide: Clock, useValue: 3 },
          Clock,
          { provide: APP_GUARD, useClass: Allow },
          { provide: APP_GUARD, useClass: Allow },
        ],
      }),
    );
    const replaced = readContainer(app).providers.filter((it) => it.replaced);

    expect([app.get('A'), app.get(Scoped), app.get(Clock)]).toEqual([1, 2, expect.any(Clock)]);
    expect(replaced.map(({ name, kind }) => [name, kind])).toEqual([
      ["'A'", 'class'],
      ['Scoped', 'class'],
      ['Clock', 'value'],
    ]);
  });

  it('keeps two classes or symbols with one name apart', async () => {
    const make = () => class Twin {};
    const symbols = [Symbol('X'), Symbol('X')].map((provide) => ({ provide, useValue: 1 }));
    const model = await scanModule(moduleOf({ providers: [make(), make(), ...symbols] }));

    expect(new Set(model.providers.map(({ token }) => token.id)).size).toBe(5);
  });

  it('describes constructors through inheritance', async () => {
    @Injectable()
    class Base {
      constructor(@Inject('A') _a: unknown) {}
      @Cron('* * * * *') tick() {}
    }
    class Heir extends Base {}
    @Injectable()
    class Rival extends Base {
      constructor(clock: Clock) {
        super(clock);
      }
    }
    class Bare {
      constructor(_a: Clock, _b: Clock) {}
    }
    const model = await scanModule(moduleOf({ providers: [Heir, Rival, Bare] }));

    expect(classNamed(model, 'Heir')).toMatchObject({
      requiredArguments: 1,
      hasParameterTypes: true,
      marks: ['injectable'],
      scheduled: [{ name: 'tick' }],
    });
    expect(classNamed(model, 'Bare')).toMatchObject({
      requiredArguments: 2,
      hasParameterTypes: false,
    });
    expect(provider(model, 'Heir').injections[0]!.inheritedFrom).toBeUndefined();
    expect(provider(model, 'Rival').injections).toMatchObject([
      { token: { id: 'string:A' }, inheritedFrom: classNamed(model, 'Base').id },
    ]);
  });

  it('names the package of a library class, and a mixin as it is written', async () => {
    class Jwt extends AuthGuard('jwt') {}
    const local = mixin(class Owner {});
    const model = await scanModule(
      moduleOf({ imports: [ConfigModule.forRoot()], providers: [ConfigService, Jwt, local] }),
    );

    expect(provider(model, 'ConfigService').class).toBe('@nestjs/config#ConfigService');
    expect(moduleNamed(model, 'ConfigHostModule').package).toBe('@nestjs/config');
    expect(model.classes[classNamed(model, 'Jwt').parent!]!.package).toBe('@nestjs/passport');
    expect(classNamed(model, 'Owner').package).toBeUndefined();
  });
});

describe('handlers and enhancers', () => {
  it('reads parameters and what is bound at each level', async () => {
    const User = createParamDecorator(() => 1);
    class Dto {}
    @Catch(HttpException)
    class Filter {
      catch() {}
    }
    @Controller('users')
    @UseGuards(Allow)
    class Users {
      @Post(':id')
      @UseFilters(Filter)
      @UsePipes(new ValidationPipe({ whitelist: true }))
      update(
        @Param('id', ParseIntPipe) _id: number,
        @Body() _body: Dto,
        @User() _user: unknown,
        @Res({ passthrough: true }) _res: unknown,
      ) {}
    }
    const model = readContainer(await boot(moduleOf({ controllers: [Users] })));

    expect(model.handlers).toMatchObject([
      {
        name: 'Users.update',
        http: { method: 'POST', controllerPaths: ['users'], paths: [':id'] },
        parameters: [
          { name: '_id', source: 'param', key: 'id', pipes: [{ name: 'ParseIntPipe' }] },
          { source: 'body', type: { name: 'Dto', kind: 'class' } },
          { source: 'custom' },
          { source: 'response', passthrough: true },
        ],
        enhancers: [
          { name: 'Allow', level: 'controller', form: 'class', hasMethod: true },
          { level: 'handler', form: 'instance', validation: { whitelist: true, transform: false } },
          { name: 'Filter', kind: 'filter' },
        ],
      },
    ]);
    expect(namesOf(classNamed(model, 'Filter').catches!)).toEqual(['HttpException']);
  });

  it('says a method is missing only of an object that was constructed', async () => {
    class Arrow {
      canActivate = () => true;
    }
    @Injectable({ scope: Scope.REQUEST })
    class ScopedArrow extends Arrow {}
    class Empty {}
    @Controller()
    class Guarded {
      @Get() @UseGuards(Arrow, ScopedArrow) first() {}
    }
    @Module({ providers: [Empty] })
    class Other {}
    const root = moduleOf({ imports: [Other], controllers: [Guarded] });
    const [live, scanned] = [readContainer(await boot(root)), await scanModule(root)];

    expect(live.handlers[0]!.enhancers.map((it) => it.hasMethod)).toEqual([true, undefined]);
    expect(classNamed(live, 'Arrow')).toMatchObject({ methods: ['canActivate'], complete: true });
    expect(classNamed(live, 'Empty')).toMatchObject({ methods: [], complete: true });
    expect(classNamed(live, 'ScopedArrow').complete).toBe(false);
    expect(scanned.handlers[0]!.enhancers.map((it) => it.hasMethod)).toEqual([
      undefined,
      undefined,
    ]);
    expect(classNamed(scanned, 'Arrow').complete).toBe(false);
  });

  it('lists global enhancers in the order they run', async () => {
    const ran: string[] = [];
    class Recording {
      canActivate() {
        return ran.push(this.constructor.name) > 0;
      }
    }
    @Injectable({ scope: Scope.REQUEST })
    class PerRequest extends Recording {}
    class Made extends Recording {}
    class InMain extends Recording {}
    @Controller()
    class Home {
      @Get() index() {}
    }
    const providers = [
      { provide: APP_GUARD, useClass: PerRequest },
      { provide: APP_GUARD, useFactory: () => new Made() },
      { provide: APP_PIPE, useClass: ValidationPipe },
    ];
    const app = await boot(moduleOf({ controllers: [Home], providers }), (it) =>
      it.useGlobalGuards(new InMain()),
    );
    await request(app.getHttpServer()).get('/').expect(200);
    const { enhancers } = readContainer(app).settings;

    expect(namesOf(enhancers)).toEqual([...ran, 'ValidationPipe']);
    expect(enhancers.map(({ form }) => form)).toEqual([
      'provider',
      'instance',
      'provider',
      'provider',
    ]);
  });

  it('reads message, event and socket handlers', async () => {
    const pattern = { role: 'math', cmd: { b: 2, a: 'say "hi"' } };
    @Controller()
    class Messages {
      @MessagePattern(pattern, Transport.TCP) sum() {}
      @EventPattern(['a', 'b']) @Get() both() {}
    }
    class Gateway {
      @SubscribeMessage('ping') ping() {}
    }
    const model = await scanModule(moduleOf({ controllers: [Messages], providers: [Gateway] }));

    expect(model.handlers.map(({ method, kind, messaging }) => [method, kind, messaging])).toEqual([
      ['ping', 'websocket', undefined],
      ['sum', 'message', { patterns: [transformPatternToRoute(pattern)], transport: 'TCP' }],
      ['both', 'http', undefined],
      ['both', 'event', { patterns: ['a', 'b'] }],
    ]);
  });
});

describe('middleware', () => {
  @Injectable()
  class Trace {
    constructor(_reflector: Reflector) {}
    use() {}
  }
  @Controller('cats')
  class Cats {
    @Get() all() {}
  }
  @Module({})
  class Inner {
    configure(consumer: common.MiddlewareConsumer) {
      consumer.apply(Trace).forRoutes({ path: 'inner', method: RequestMethod.POST });
    }
  }
  @Module({})
  class Watcher {
    constructor(moduleRef: ModuleRef) {
      watchBoot(moduleRef);
    }
  }
  function rootWith(imports) {
    @Module({ imports, controllers: [Cats] })
    class Root {
      configure(consumer: common.MiddlewareConsumer) {
        consumer
          .apply(Trace, function audit() {})
          .exclude('cats/secret')
          .forRoutes(Cats, 'dogs');
      }
    }
    return Root;
  }

  it('is read as written, through a ModuleRef, when the boot was watched', async () => {
    const app = await boot(rootWith([Inner, Watcher]));
    const model = readContainer(app.get(ModuleRef));

    expect(model.middleware).toMatchObject([
      {
        middleware: [{ class: classNamed(model, 'Trace').id }, { name: 'audit' }],
        controllers: [classNamed(model, 'Cats').id],
        paths: [{ path: 'dogs', method: 'ALL' }],
        excluded: [{ path: 'cats/secret' }],
        known: true,
      },
      { module: moduleNamed(model, 'Inner').id, paths: [{ path: 'inner', method: 'POST' }] },
    ]);
    expect(provider(model, 'Trace')).toMatchObject({ role: 'middleware', injections: [{}] });
    expect(model.settings.unknown).toEqual(['shutdownHooks']);
  });

  it('is unknown where an unwatched boot may hide it', async () => {
    const app = await boot(rootWith([Inner]));

    expect(readContainer(app).middleware.map(({ known }) => known)).toEqual([false, true]);
    expect(readContainer(app.get(ModuleRef)).settings.unknown).toContain('middleware');
  });
});

describe('what was not seen', () => {
  const unseen = ALL_SETTINGS.filter((setting) => setting !== 'routeResolution');

  it('is everything of main.ts for a scan and for a TestingModule', async () => {
    const testing = await Test.createTestingModule({ providers: [Clock] }).compile();

    expect(readContainer(testing).settings.unknown).toEqual(unseen);
    expect((await scanModule(moduleOf({}))).settings.unknown).toEqual(unseen);
  });

  it('is what a test did not set on its app', async () => {
    const app = (await Test.createTestingModule({}).compile()).createNestApplication();
    open.push(await app.setGlobalPrefix('api').init());
    const { settings } = readContainer(app);

    expect(settings.prefix).toBe('api');
    expect(settings.unknown).toEqual([
      'versioning',
      'guard',
      'interceptor',
      'pipe',
      'filter',
      'shutdownHooks',
    ]);
  });

  it('is nothing for a started app with shutdown hooks', async () => {
    const { settings } = readContainer(await boot(moduleOf({}), (it) => it.enableShutdownHooks()));

    expect(settings).toMatchObject({ shutdownHooks: true, unknown: [] });
  });

  it('does not include what a test overrode or mocked', async () => {
    @Injectable()
    class Needy {
      constructor(_logger: ConsoleLogger) {}
    }
    const testing = await Test.createTestingModule({ providers: [Needy, Clock] })
      .overrideProvider(Clock)
      .useValue({})
      .useMocker(() => ({}))
      .compile();
    const model = readContainer(testing);

    expect(provider(model, 'Clock').kind).toBe('value');
    expect(model.modules.at(-1)).toMatchObject({
      global: true,
      exports: [{ name: 'ConsoleLogger' }],
    });
  });
});

describe('reading', () => {
  it('runs no getter or proxy trap, and keeps no value', async () => {
    const touched: unknown[] = [];
    class Vault {
      password = 'hunter2-in-a-field';
      get key() {
        return touched.push('getter');
      }
    }
    const trap =
      (name: string) =>
      (...args: unknown[]) => {
        touched.push(name);
        return Reflect[name](...args);
      };
    const proxy = new Proxy({}, new Proxy({}, { get: (_, name) => trap(String(name)) }));
    const app = await boot(
      moduleOf({
        providers: [
          Vault,
          { provide: 'PROXY', useValue: proxy },
          { provide: 'HEIR', useValue: Object.create(proxy) },
          { provide: 'SECRET', useValue: 'hunter2-as-a-value' },
          { provide: 'MADE', useFactory: () => new Vault() },
        ],
      }),
    );
    touched.length = 0;
    const model = readContainer(app);

    expect(touched).toEqual([]);
    expect(JSON.stringify(model)).not.toContain('hunter2');
    expect(JSON.parse(JSON.stringify(model))).toEqual(model);
    expect(readContainer(app)).toEqual(model);
  });

  it('constructs nothing in a scan', async () => {
    const build = jest.fn();
    class Database {
      constructor() {
        build();
      }
    }
    await scanModule(moduleOf({ providers: [Database, { provide: 'X', useFactory: build }] }));

    expect(build).not.toHaveBeenCalled();
  });

  it("passes on the scanner's refusal", async () => {
    await expect(scanModule(moduleOf({ exports: [Clock] }))).rejects.toThrow(/cannot export/);
  });

  it('throws one kind of error for internals it does not know', async () => {
    const testing = await Test.createTestingModule({}).compile();
    testing['container']['dynamicModulesMetadata'] = undefined;

    expect(() => readContainer({})).toThrow(UnreadableContainerError);
    expect(() => readContainer(testing)).toThrow(UnreadableContainerError);
  });
});
