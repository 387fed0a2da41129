import { describeRule } from '../../../test/support/nest-app';
import { testRule } from '../../../lib/engine/rule-tester';
import { paramDecoratorMatchesRoute } from './rule';

const route = (path: string, key: string, base = "'a'") =>
  `@Controller(${base}) class AController { @Get(${path}) one(@Param(${key}) value: string) {} }`;

describeRule(paramDecoratorMatchesRoute, {
  guilty: [
    [
      'a property of a class',
      `class Params { @IsString() userId: string; } @Controller() class UsersController { @Get(':id') one(@Param() params: Params) {} }`,
      'Params.userId in UsersController.one() is always undefined',
    ],

    ['another name', route("':id'", "'bookId'"), "Ask for @Param('id')"],
    ['constants', `const KEY = 'key', PATH = ':id'; ${route('PATH', 'KEY')}`, "@Param('key')"],
    [
      'a name that the router cuts short',
      route("':user-id'", "'user-id'"),
      "Ask for @Param('user')",
    ],
    ['a path without parameters', route('', "'id'"), "@Query('id')"],
    ["Express 4's wildcard index on Express 5", route("'*'", "'0'"), "Ask for @Param('path')"],
  ],
  innocent: [
    [
      'a class with optional and renamed properties',
      `class Params { @IsString() @Expose({ name: 'id' }) userId: string; @IsOptional() team: string; } @Controller() class UsersController { @Get(':id') one(@Param() params: Params) {} }`,
    ],

    ['a constant controller path', `const BASE = 'a/:id'; ${route('', "'id'", '{ path: BASE }')}`],
    ['a named wildcard', route("'*rest'", "'rest'")],
    ["Fastify's wildcard", route("'*'", "'*'"), { fastify: true }],
    ['one of several paths', route("['', ':id']", "'id'")],
    ['the global prefix', route('', "'tenant'"), { main: "app.setGlobalPrefix(':tenant')" }],
    [
      'a RouterModule path',
      `${route('', "'tenant'")} @Module({ controllers: [AController] }) class A {}`,
      {
        controllers: '',
        module: "imports: [A, RouterModule.register([{ path: ':tenant', module: A }])]",
      },
    ],
    ['a computed path', route('process.env.P', "'id'")],
    ['all parameters', route("':id'", '')],
    [
      'a name that a guard adds',
      `${route('', "'id'")} class G { canActivate(c) { c.getRequest().params.id = '1'; } }`,
    ],
  ],
});

it('reports a controller on its own', async () => {
  const code = `import { Controller, Get, Param } from '@nestjs/common';\n${route("':id'", "'key'")}`;
  expect(await testRule(paramDecoratorMatchesRoute, code)).toHaveLength(1);
});
