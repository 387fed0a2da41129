import { testRule } from '../../../lib/engine/rule-tester';
import { requireGuardsOnEndpoints } from './rule';

function check({
  orders = `@Get('orders') list() {}`,
  head = '',
  providers = '',
  setup = '',
  module = '',
  guarded = true,
}) {
  return testRule(requireGuardsOnEndpoints, {
    'src/main.ts': `
      import { applyDecorators, Controller, Get, Headers, Injectable, Module, Post, SetMetadata, UseGuards } from '@nestjs/common';
      import { APP_GUARD, APP_GUARD as GLOBAL, NestFactory } from '@nestjs/core';
      import { ThrottlerGuard } from '@nestjs/throttler';
      @Injectable() class Session { canActivate() { return true; } }
      @Injectable() class PerUser extends ThrottlerGuard {}
      @Injectable() class AuthMiddleware { use() {} }
      const guards = [UseGuards(Session)];
      const Protected = () => applyDecorators(...guards);
      const Open = () => SetMetadata('isPublic', true);
      const globals = [{ provide: GLOBAL, useClass: Session }];
      @UseGuards(Session) class Base {}
      @Controller() class Me { ${guarded ? '@UseGuards(Session)' : ''} @Get('me') me() {} }
      @Controller() class Orders ${head} { ${orders} }
      @Module({ controllers: [Me, Orders], providers: [${providers}] }) class AppModule { ${module} }
      async function bootstrap() {
        const app = await NestFactory.create(AppModule);
        ${setup}
        await app.listen(3000);
      }
      bootstrap();`,
  });
}

it.each([
  {},
  { providers: '{ provide: APP_GUARD, useClass: ThrottlerGuard }' },
  { providers: '{ provide: APP_GUARD, useClass: PerUser }' },
  { module: `configure(consumer) { consumer.apply(AuthMiddleware).forRoutes('me'); }` },
])('reports the route that was forgotten with %j', async (app) => {
  expect(await check(app)).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('GET /orders has no guard') },
  ]);
});

it.each([
  { orders: `@Protected() @Get('orders') list() {}` },
  { orders: `@Open() @Get('orders') list() {}` },
  { orders: `@Post('auth/login') login() {} @Get('health') health() {} @Get() home() {}` },
  { orders: `@Post('events') receive(@Headers('stripe-signature') signature) {}` },
  { head: 'extends Base' },
  { providers: '...globals' },
  { setup: 'app.useGlobalGuards(new Session());' },
  { module: `configure(consumer) { consumer.apply(AuthMiddleware).forRoutes(Orders); }` },
])('accepts %j', async (app) => {
  expect(await check(app)).toEqual([]);
});

it('gives one info finding for an app with no guard at all', async () => {
  expect(await check({ guarded: false })).toMatchObject([
    {
      severity: 'info',
      message: 'This app has no guard, so anyone can call 2 routes: GET /me and GET /orders.',
    },
  ]);
});

describe('without an entry file', () => {
  const files = {
    'src/orders.ts': `
      import { Controller, Get, Post, UseGuards } from '@nestjs/common';
      import { Session } from './session';
      @Controller('orders') export class Orders { @Get() list() {} @UseGuards(Session) @Post() add() {} }`,
  };
  const inModule = (name, imports = '') => ({
    'src/module.ts': `
      import { Module } from '@nestjs/common';
      import { SecurityModule } from '@acme/security';
      import { Orders } from './orders';
      @Module({ imports: [${imports}], controllers: [Orders] }) export class ${name} {}`,
  });

  it.each([{}, inModule('OrdersModule'), inModule('AppModule')])('reports %#', async (more) => {
    expect(await testRule(requireGuardsOnEndpoints, { ...files, ...more })).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('GET /orders has no guard') },
    ]);
  });

  it.each([
    ['a library', { 'package.json': '{ "peerDependencies": { "@nestjs/common": "^11.0.0" } }' }],
    [
      'a helper that guards the app',
      { 'src/setup.ts': 'export default (app, guard) => app.useGlobalGuards(guard);' },
    ],
    ['a module that cannot be read', inModule('AppModule', 'SecurityModule')],
  ])('accepts %s', async (_, more) => {
    expect(await testRule(requireGuardsOnEndpoints, { ...files, ...more })).toEqual([]);
  });
});

it('accepts an app with no guard whose every route is marked public', async () => {
  const code = `import { Controller, Get, SetMetadata } from '@nestjs/common';
    const Public = () => SetMetadata('open', true);
    @Controller('prices') class Prices { @Public() @Get() list() {} }`;
  expect(await testRule(requireGuardsOnEndpoints, code)).toEqual([]);
});
