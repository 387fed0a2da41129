import { describeRule } from '../../../test/support/nest-app';
import { noInvalidRoutePath } from './rule';

const route = (path: string) =>
  `@Controller('a') class AController { @Get(${JSON.stringify(path)}) one() {} }`;
const nest10 = { dependencies: { '@nestjs/core': '^10.0.0' } };

describeRule(noInvalidRoutePath, {
  guilty: [
    ['an optional parameter', route(':id?'), /^fatal.*Write '\/a\/:id\?' as '\/a\{\/:id\}'/],
    [
      'a constrained parameter',
      route(':id(\\d+)'),
      "as '/a/:id', and check the parameter with a pipe",
    ],
    ['a wildcard inside a segment', route('file*'), "as '/a/file{*path}'"],
    ['a repeated parameter', route(':rest+'), "as '/a/*rest'"],
    [
      'a named wildcard on Fastify',
      route('*rest'),
      /^fatal.*Wildcard must be the last/,
      { fastify: true },
    ],
    ['a broken expression on Nest 10', route('(b'), /^fatal/, nest10],
    ['an unknown Nest', route(':id?'), 'on Nest 11 or later', { dependencies: {} }],
    [
      'a middleware path',
      route('b'),
      /^fatal.*middleware path '\/?a\*'/,
      { configure: "consumer.apply(() => {}).forRoutes('a*')" },
    ],
    [
      'a prefix exclusion',
      route('b'),
      'prefix exclusion',
      { main: "app.setGlobalPrefix('api', { exclude: ['a/:x?'] })" },
    ],
  ],
  innocent: [
    [
      'wildcards that Nest converts',
      route('*') + route('(.*)').replace('AController', 'BController'),
    ],
    ['the new syntax', route('b{/:id}/*rest')],
    ['the old syntax on Nest 10', route(':id?'), nest10],
    ['the old syntax beside Express 4', route(':id?'), { dependencies: { express: '^4.18.0' } }],
    ['an optional parameter on Fastify', route(':id?'), { fastify: true }],
  ],
});
