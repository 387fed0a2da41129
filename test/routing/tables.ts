import fc from 'fast-check';
import { DEFAULT_SETTINGS, type AppModel, type AppSettings } from '../../lib/model/app-model';
import { NEUTRAL_VERSION } from '../../lib/model/handlers';
import { finalRoutes } from '../../lib/model/routing/final-routes';

const sometimes = <T>(value: fc.Arbitrary<T>, one = 3) =>
  fc.oneof({ arbitrary: value, weight: 1 }, { arbitrary: fc.constant(undefined), weight: one - 1 });

const plainSegment = fc.constantFrom('a', 'a', 'b', 'B', ':id', ':id', ':key');
const oddSegment = fc.constantFrom(
  ...['*', '*rest', '{*rest}', '(.*)', ':id?', '{:id}', 'a{/:id}', ':id(\\d+)', ':x.:y', 'a:id'],
);
const path = fc
  .array(fc.oneof({ arbitrary: plainSegment, weight: 9 }, { arbitrary: oddSegment, weight: 1 }), {
    maxLength: 2,
  })
  .map((segments) => segments.join('/'));
const versions = fc.constantFrom(
  ['1'],
  ['2'],
  ['1', '2'],
  [NEUTRAL_VERSION],
  ['2', NEUTRAL_VERSION],
);

const handler = fc.record({
  method: fc.constantFrom('GET', 'GET', 'GET', 'GET', 'POST', 'ALL', 'HEAD'),
  path,
  versions: sometimes(versions),
});
const controller = fc.record({
  paths: fc.constantFrom([''], ['a'], ['/a/'], ['b'], [':key'], ['a', 'b']),
  host: sometimes(fc.constantFrom('one.test', 'two.test'), 10),
  routerPath: sometimes(fc.constantFrom('/a', '/b'), 6),
  handlers: fc.array(handler, { minLength: 1, maxLength: 3 }),
});
const target = fc.record({
  path: fc.constantFrom('a', 'b', 'a/:id', 'a/b', 'a/*', '*', 'c'),
  method: sometimes(fc.constantFrom('GET', 'ALL'), 2),
});

/** Each controller sits in a module of its own. */
export const routeTables = fc.record({
  adapter: fc.constantFrom('express' as const, 'fastify' as const),
  prefix: sometimes(
    fc.record({ path: fc.constant('api'), exclude: fc.subarray(['a/b', 'b/:id']) }),
  ),
  versioning: sometimes(
    fc.record({
      type: fc.constantFrom('uri' as const, 'header' as const),
      defaultVersions: sometimes(fc.constant(['1']), 2),
    }),
  ),
  bySpecificity: fc.boolean(),
  controllers: fc.array(controller, { minLength: 1, maxLength: 3 }),
  middleware: target,
});

export type RouteTable = typeof routeTables extends fc.Arbitrary<infer Table> ? Table : never;

const json = JSON.stringify;
const versionCode = (list: string[]) =>
  json(list.length === 1 ? list[0] : list).replace(json(NEUTRAL_VERSION), 'VERSION_NEUTRAL');

/** An app whose handlers and middleware name themselves in response headers. */
export function sourceOf(table: RouteTable, major: number) {
  const { prefix, versioning, controllers, middleware } = table;
  const classes = controllers.map(({ paths, host, handlers }, c) => {
    const methods = handlers.map(
      (one, h) => `
  @${one.method[0]}${one.method.slice(1).toLowerCase()}(${json(one.path)})
  ${one.versions ? `@Version(${versionCode(one.versions)})` : ''}
  @Header('x-handler', 'C${c}.h${h}')
  h${h}() { return 'ok'; }`,
    );
    return `
@Controller(${json({ path: paths, host })})
export class C${c} {${methods.join('')}
}
@Module({ controllers: [C${c}] })
export class M${c} {}`;
  });
  const mounts = controllers.flatMap(({ routerPath }, c) =>
    routerPath ? [`{ path: '${routerPath}', module: M${c} }`] : [],
  );
  const bound = middleware.method
    ? `{ path: '${middleware.path}', method: RequestMethod.${middleware.method} }`
    : json(middleware.path);
  const adapter = table.adapter === 'express' ? 'ExpressAdapter' : 'FastifyAdapter';
  const sorts = table.bySpecificity && major >= 12 ? "routeResolutionStrategy: 'specificity'" : '';
  const defaults = versioning?.defaultVersions && versionCode(versioning.defaultVersions);
  return `
import { All, Controller, Get, Head, Header, Module, Post, RequestMethod, Version, VERSION_NEUTRAL, VersioningType } from '@nestjs/common';
import { NestFactory, RouterModule } from '@nestjs/core';
import { ${adapter} } from '@nestjs/platform-${table.adapter}';
${classes.join('\n')}

function mark(request, response, next) { response.setHeader('x-middleware', 'ran'); next(); }

@Module({ imports: [${controllers.map((_, c) => `M${c}`).join(', ')}, RouterModule.register([${mounts.join(', ')}])] })
export class AppModule {
  configure(consumer) { consumer.apply(mark).forRoutes(${bound}); }
}

export async function bootstrap() {
  const app = await NestFactory.create(AppModule, new ${adapter}(), { logger: false, abortOnError: false, ${sorts} });
  ${prefix ? `app.setGlobalPrefix('${prefix.path}', { exclude: ${json(prefix.exclude)} });` : ''}
  ${versioning ? `app.enableVersioning({ type: VersioningType.${versioning.type.toUpperCase()}, header: 'x-version', defaultVersion: ${defaults} });` : ''}
  await app.listen(0, '127.0.0.1');
  listening = app.getHttpServer();
}
export let listening;
export const started = bootstrap();`;
}

/** The same app as a model, made without reading source. */
export function modelOf(
  table: RouteTable,
  nestMajor?: number,
  unknown: AppSettings['unknown'] = [],
): AppModel {
  const pattern = (written: string, method = 'ALL') => ({ name: written, path: written, method });
  const settings: AppSettings = {
    ...DEFAULT_SETTINGS,
    adapter: table.adapter,
    prefix: table.prefix?.path,
    prefixExclusions: table.prefix?.exclude.map((one) => pattern(one)) ?? [],
    versioning: table.versioning,
    routeResolution: table.bySpecificity && nestMajor === 12 ? 'specificity' : 'declaration',
    unknown,
  };
  const modules = table.controllers.map(({ routerPath }, c) => {
    const id = `M${c}`;
    return {
      id,
      name: id,
      class: id,
      global: false,
      imports: [],
      exports: [],
      gaps: [],
      routerPath,
    };
  });
  const handlers = table.controllers.flatMap(({ paths, host, ...owner }, c) =>
    owner.handlers.map((one, h) => ({
      id: `C${c}.h${h}`,
      name: `C${c}.h${h}`,
      provider: `C${c}`,
      module: `M${c}`,
      class: `C${c}`,
      method: `h${h}`,
      kind: 'http' as const,
      http: {
        ...one,
        controllerPaths: paths,
        paths: [one.path],
        hosts: host ? [host] : undefined,
        known: true,
      },
      parameters: [],
      enhancers: [],
      enhancersKnown: true,
      metadata: [],
    })),
  );
  const { path: bound, method } = table.middleware;
  const paths = [{ ...pattern(bound, method), exact: method !== undefined }];
  return {
    name: 'AppModule',
    witnesses: ['source'],
    kind: 'http',
    nestMajor,
    settings,
    modules,
    providers: [],
    classes: {},
    handlers,
    routes: finalRoutes({ handlers, modules, settings, nestMajor }),
    routerEntries: [],
    middleware: [
      {
        name: 'mark',
        module: 'M0',
        middleware: [],
        paths,
        controllers: [],
        excluded: [],
        known: true,
      },
    ],
    unknowns: [],
  };
}
