import { describeExamples } from '../../../test/support/example';
import { describeRule } from '../../../test/support/nest-app';
import { testRule } from '../../../lib/engine/rule-tester';
import { noDuplicateRoutes } from './rule';

const pair = (first: string, second: string) =>
  `@Controller('a') class AController { ${first} one() {} ${second} two() {} }`;
const fastify = { fastify: true };
const byHeader = `app.enableVersioning({ type: VersioningType.HEADER, header: 'v' })`;

describeRule(noDuplicateRoutes, {
  guilty: [
    [
      'a constant and other slashes',
      `const P = '/x/'; ${pair("@Get('x')", '@Get(P)')}`,
      /^AController.two\(\) declares GET \/a\/x/,
    ],
    [
      'other parameter names and case',
      pair("@Get('x/:id')", "@Get('X/:key')"),
      'already takes GET /a/x/:id',
    ],
    [
      'two controllers',
      `@Controller('a') class AController { @Get('x') one() {} } @Controller() class BController { @Get('a/x') two() {} }`,
      'BController.two()',
    ],
    [
      'an inherited handler',
      `class Base { @Get() all() {} } @Controller() class AController extends Base { @Get() own() {} }`,
      'AController.all()',
    ],
    [
      'a composed decorator',
      `const List = () => applyDecorators(Get()); ${pair('@Get()', '@List()')}`,
      'GET /a',
    ],
    [
      'a controller in two modules',
      `@Controller() class AController { @Get() one() {} } @Module({ controllers: [AController] }) class Other {}`,
      'AppModule and Other both list',
      { module: 'imports: [Other]' },
    ],
    [
      'versions that are not enabled',
      pair("@Version('1') @Get()", "@Version('2') @Get()"),
      'GET /a',
    ],
    ['a duplicate on Fastify', pair('@Get()', '@Get()'), /^fatal: .*does not start/, fastify],
    ['@All() beside @Get() on Fastify', pair('@Get()', '@All()'), /^fatal/, fastify],
    ['HEAD after GET on Fastify 5', pair('@Get()', '@Head()'), /^fatal.*above the GET/, fastify],
    [
      'two hosts on Fastify',
      `@Controller({ host: 'a.test' }) class AController { @Get() one() {} } @Controller({ host: 'b.test' }) class BController { @Get() two() {} }`,
      /^fatal.*host/,
      fastify,
    ],
    [
      'overlapping versions on Fastify, which boots',
      pair("@Version(['1', '2']) @Get()", "@Version('2') @Get()"),
      /^AController/,
      { ...fastify, main: byHeader },
    ],
  ],
  innocent: [
    ['other methods', pair('@Get()', '@Post()')],
    ['other versions', pair("@Version('1') @Get()", "@Version('2') @Get()"), { main: byHeader }],
    [
      'other hosts',
      `@Controller({ host: 'a.test' }) class AController { @Get() one() {} } @Controller({ host: 'b.test' }) class BController { @Get() two() {} }`,
    ],
    [
      'a handler that passes on',
      `@Controller() class AController { @Get() one(@Next() next) { next(); } @Get() two() {} }`,
    ],
    ['computed paths', pair('@Get(process.env.A)', '@Get(process.env.B)')],
    [
      'one of two controllers',
      `@Controller() class AController { @Get() one() {} } @Controller() class BController { @Get() two() {} }`,
      { controllers: 'process.env.A ? AController : BController' },
    ],
    ['other case on Fastify', pair("@Get('x')", "@Get('X')"), fastify],
    [
      'route constraints',
      pair("@RouteConstraints({ host: 'a' }) @Get()", "@RouteConstraints({ host: 'b' }) @Get()"),
      fastify,
    ],
    [
      'HEAD after GET on Fastify 4',
      pair('@Get()', '@Head()'),
      { ...fastify, dependencies: { '@nestjs/core': '^10.0.0' } },
    ],
  ],
});

it('reports a controller on its own, under an alias', async () => {
  const code = `import { Controller, Get as Read } from '@nestjs/common';\n${pair("@Read('x')", '@Read("x")')}`;
  expect(await testRule(noDuplicateRoutes, code)).toHaveLength(1);
});

const routed = (first: string, second: string) => `import { RouterModule } from 'nest-router';
  @Controller() class Cats { @Get() all() {} } @Module({ controllers: [Cats] }) class CatsModule {}
  @Controller() class Dogs { @Get() all() {} } @Module({ controllers: [Dogs] }) class DogsModule {}
  const children = [{ path: '${first}', module: CatsModule }, { path: '${second}', module: DogsModule }];
  @Module({ imports: [RouterModule.forRoutes([{ path: 'pets', children }]), CatsModule, DogsModule] })
  export class AppModule {}`;

describeExamples(noDuplicateRoutes, {
  guilty: [['one path from nest-router', routed('all', 'all'), 'GET /pets/all']],
  innocent: [['two paths from nest-router', routed('cats', 'dogs')]],
});
