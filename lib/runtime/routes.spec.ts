import {
  All,
  Controller,
  Get,
  Module,
  Post,
  RequestMethod,
  Version,
  VERSION_NEUTRAL,
  VersioningType,
  type INestApplication,
  type VersioningOptions,
} from '@nestjs/common';
import { ModuleRef, NestFactory, RouterModule } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import request from 'supertest';
import type { AppModel } from '../model/app-model';
import { NEUTRAL_VERSION, type RouteNode } from '../model/handlers';
import { finalRoutes } from '../model/routing/final-routes';
import { readContainer } from './read-container';
import { routerWillRefuse } from './router-refusal';
import { scanModule } from './scan-module';

abstract class Crud {
  @Get(':id') findOne() {
    return `${this.constructor.name}.findOne`;
  }
  @Post() create() {
    return `${this.constructor.name}.create`;
  }
  @Get('hidden/route') overridden() {
    return 'never';
  }
}

@Controller(['cats', '/kittens/'])
class Cats extends Crud {
  @Get(['', 'all/of/them/']) findAll() {
    return 'Cats.findAll';
  }
  override overridden() {
    return 'no decorator, so no route';
  }
}

@Controller({ path: 'dogs', version: ['2', '3'] })
class Dogs {
  @Get() findAll() {
    return 'Dogs.findAll';
  }
  @Version('4') @Get('new') latest() {
    return 'Dogs.latest';
  }
  @Version(VERSION_NEUTRAL) @All('any') any() {
    return 'Dogs.any';
  }
}

@Controller({ path: 'tenant', host: [':name.example.com', /^eu\.example\.org$/] })
class Tenants {
  @Get() home() {
    return 'Tenants.home';
  }
}

@Controller('health')
class Health {
  @Get() check() {
    return 'Health.check';
  }
  @Post() reset() {
    return 'Health.reset';
  }
}

@Module({ controllers: [Cats] })
class CatsModule {}
@Module({ controllers: [Dogs] })
class DogsModule {}
@Module({
  imports: [
    DogsModule,
    CatsModule,
    RouterModule.register([
      { path: 'pets', module: DogsModule, children: [{ path: 'small', module: CatsModule }] },
    ]),
  ],
  controllers: [Health, Tenants],
})
class AppModule {}

const ADAPTERS = { express: ExpressAdapter, fastify: FastifyAdapter };
const VERSIONINGS: Record<string, VersioningOptions | undefined> = {
  'no versioning': undefined,
  'URI versions': { type: VersioningType.URI },
  'URI versions with defaults': {
    type: VersioningType.URI,
    prefix: false,
    defaultVersion: ['1', VERSION_NEUTRAL],
  },
  'header versions': { type: VersioningType.HEADER, header: 'X-Version', defaultVersion: '1' },
  'media type versions': { type: VersioningType.MEDIA_TYPE, key: 'v=' },
  'custom versions': {
    type: VersioningType.CUSTOM,
    extractor: (incoming) => Object(incoming).headers['x-version'],
  },
};

let app: INestApplication;
afterEach(() => app?.close());

function create(root, adapter: keyof typeof ADAPTERS) {
  return NestFactory.create(root, new ADAPTERS[adapter](), { logger: false, abortOnError: false });
}

function send(model: AppModel, route: RouteNode, version: string | undefined) {
  const method = route.method === 'POST' ? 'post' : 'get';
  const call = request(app.getHttpServer())[method](route.path.replace(':id', '7'));
  if (route.hosts) call.set('Host', 'acme.example.com');
  if (!version || version === NEUTRAL_VERSION) return call;
  return model.settings.versioning?.type === 'media-type'
    ? call.set('Accept', `application/json;v=${version}`)
    : call.set('X-Version', version);
}

describe.each(['express', 'fastify'] as const)('on %s', (adapter) => {
  it.each(Object.keys(VERSIONINGS))('the routes are those that answer, with %s', async (kind) => {
    app = await create(AppModule, adapter);
    const registered: string[] = [];
    const http = app.getHttpAdapter();
    for (const method of ['get', 'post', 'all'] as const) {
      const register = http[method].bind(http);
      http[method] = (...args) => {
        registered.push(`${method.toUpperCase()} ${args[0]}`);
        return register(...args);
      };
    }
    app.setGlobalPrefix('api/', {
      exclude: [{ path: 'health', method: RequestMethod.GET }, 'pets/dogs/new'],
    });
    if (VERSIONINGS[kind]) app.enableVersioning(VERSIONINGS[kind]);
    await app.listen(0, '127.0.0.1');
    const model = readContainer(app);

    expect(model.settings.adapter).toBe(adapter);
    expect(model.routes.map(({ name }) => name)).toEqual(registered);
    expect(model.routes).toEqual(finalRoutes(model));
    for (const route of model.routes) {
      const { name } = model.handlers.find(({ id }) => id === route.handler)!;
      for (const version of route.versions ?? [undefined]) {
        const { text } = await send(model, route, version);
        expect([route.name, version, text]).toEqual([route.name, version, name]);
      }
    }
  });

  it('knows in configure() whether the router is about to throw', async () => {
    const outcomeOf = async (...paths: string[]) => {
      @Controller()
      class Routes {
        @Get(paths) handle() {}
      }
      let foretold: boolean | undefined;
      @Module({ controllers: [Routes] })
      class Root {
        constructor(private readonly moduleRef: ModuleRef) {}
        configure() {
          foretold = routerWillRefuse(this.moduleRef);
        }
      }
      app = await create(Root, adapter);
      const threw = await app.init().then(
        () => false,
        () => true,
      );
      await app.close();
      expect(foretold).toBe(threw);
      return threw;
    };

    expect(await outcomeOf('a/:id', 'a/me', 'files/*')).toBe(false);
    expect(await outcomeOf('a/:id', 'a/:name')).toBe(adapter === 'fastify');
    expect(await outcomeOf('a/:id?')).toBe(adapter === 'express');
  });
});

it('gives a scan the routes without prefix, and with the versions they declare', async () => {
  const { routes } = await scanModule(AppModule);

  expect(routes.slice(0, 6).map(({ name, versions, hosts }) => [name, versions ?? hosts])).toEqual([
    ['GET /health', undefined],
    ['POST /health', undefined],
    ['GET /tenant', [':name.example.com', '/^eu\\.example\\.org$/']],
    ['GET /pets/dogs', ['2', '3']],
    ['GET /pets/dogs/new', ['4']],
    ['ALL /pets/dogs/any', [NEUTRAL_VERSION]],
  ]);
});

it('gives an application context no routes', async () => {
  const context = await NestFactory.createApplicationContext(AppModule, { logger: false });

  expect(readContainer(context)).toMatchObject({ kind: 'standalone', routes: [] });
  await context.close();
});
