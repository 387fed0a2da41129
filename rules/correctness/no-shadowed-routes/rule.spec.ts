import { describeRule } from '../../../test/support/nest-app';
import { noShadowedRoutes } from './rule';

const pair = (first: string, second: string) =>
  `@Controller('a') class AController { ${first} one() {} ${second} two() {} }`;
const classic = pair("@Get(':id')", "@Get('me')");
const apart = `@Controller('a') class AController { @Get(':id') one() {} } @Controller('a/me') class BController { @Get() two() {} }`;

describeRule(noShadowedRoutes, {
  guilty: [
    [
      'a literal after a parameter',
      classic,
      'GET /a/me never runs: GET /a/:id is registered first and matches it. Move two() above one().',
    ],
    ['another controller', apart, 'List BController before AController'],
    [
      'another module',
      `${apart} @Module({ controllers: [AController] }) class A {} @Module({ controllers: [BController] }) class B {}`,
      'Import B before A',
      { controllers: '', module: 'imports: [A, B]' },
    ],
    ['a route after a wildcard', pair("@All('*')", "@Post(':id/x')"), 'POST /a/:id/x never runs'],
    [
      'a version after a route for all',
      pair('@Get()', "@Version('2') @Get()"),
      'for any version',
      { main: "app.enableVersioning({ type: VersioningType.HEADER, header: 'v' })" },
    ],
    [
      'one under a computed prefix',
      classic,
      'never runs',
      { main: 'app.setGlobalPrefix(process.env.PREFIX)' },
    ],
  ],
  innocent: [
    ['the right order', pair("@Get('me')", "@Get(':id')")],
    ['Fastify', classic, { fastify: true }],
    ['a partial overlap', pair("@Get(':id/x')", "@Get('me/:key')")],
    ['another method', pair("@Post(':id')", "@Get('me')")],
    [
      'a constraint that lets it pass',
      pair("@Get(':id(\\\\d+)')", "@Get('me')"),
      { dependencies: { '@nestjs/core': '^10.0.0' } },
    ],
    [
      'a route outside the prefix',
      classic,
      { main: "app.setGlobalPrefix('api', { exclude: ['a/me'] })" },
    ],
    ['a duplicate, which has its own rule', pair("@Get(':id')", "@Get(':key')")],
  ],
});
