import type { Page } from 'playwright-core';
import { createProject } from '../support/project';
import { open, seriousViolations, textOf } from './browser';
import { writeReport } from './running';

const shop = {
  'package.json': JSON.stringify({ name: 'shop', dependencies: { '@nestjs/core': '^11' } }),
  'src/main.ts': `
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { AppModule, audit, settings, SmallModule } from './app';

async function bootstrap() {
  const app = await NestFactory.create(AppModule);
  app.use('/api/orders', audit);
  app.use(function onError(error, request, response, next) { next(error); });
  app.setGlobalPrefix('api');
  app.connectMicroservice({}, { inheritAppConfig: true });
  await app.listen(3000);

  const lenient = await NestFactory.create(SmallModule, new FastifyAdapter({ ignoreTrailingSlash: true }));
  await lenient.listen(3001);

  const computed = await NestFactory.create(SmallModule, new FastifyAdapter());
  computed.use(process.env.DOCS, audit);
  computed.use('/shop/books', settings);
  computed.setGlobalPrefix(process.env.PREFIX);
  await computed.listen(3002);
}
void bootstrap();`,
  'src/app.ts': `
import { All, Body, Controller, DefaultValuePipe, Get, Injectable, Module, Param, ParseIntPipe, Post, Query, RequestMethod, SetMetadata, UseGuards, UsePipes, ValidationPipe } from '@nestjs/common';
import { APP_GUARD, Reflector } from '@nestjs/core';
import { OnEvent } from '@nestjs/event-emitter';
import * as graphql from '@nestjs/graphql';
import { MessagePattern } from '@nestjs/microservices';
import { Cron } from '@nestjs/schedule';
import { ThrottlerGuard } from '@nestjs/throttler';

const Public = () => SetMetadata('isPublic', true);
const Roles = (...roles: string[]) => SetMetadata('roles', roles);

@Injectable()
export class AuthGuard {
  constructor(private reflector: Reflector) {}
  canActivate(context) {
    if (this.reflector.get('isPublic', context.getHandler())) return true;
    return Boolean(context.switchToHttp().getRequest().user);
  }
}
@Injectable()
export class RolesGuard {
  constructor(private reflector: Reflector) {}
  canActivate(context) {
    const roles = this.reflector.get('roles', context.getHandler());
    return !roles || roles.includes(context.switchToHttp().getRequest().user.role);
  }
}

export function audit(request, response, next) { next(); }
export function settings(request, response, next) { next(); }
function adminOnly(request, response, next) { next(); }
function cache(request, response, next) { next(); }
function signature(request, response, next) { next(); }
function debug(request, response, next) { next(); }

@Controller('books')
export class BooksController {
  @Post() @Roles('staff') create(@Body() book) {}
  @Get(':id') @Public() @UsePipes(ValidationPipe)
  findOne(@Param('id', ParseIntPipe) id, @Query('page', new DefaultValuePipe(1)) page) {}
  @Get('new') @Public() findNew() {}
}

@Controller()
export class SiteController {
  @Get('orders') orders() {}
  @Get('pages/:slug') @Public() page() {}
  @All('hooks') @Roles('admin') @UseGuards(ThrottlerGuard) hooks() {}
  @MessagePattern('stock.count') @Public() count() {}
}

@graphql.Resolver()
export class BooksResolver {
  @graphql.Query(() => String) @Public() bestseller() {}
}

@Injectable()
export class Chores {
  @Cron('0 3 * * *') sweep() {}
  @OnEvent('order.paid') thank() {}
}

@Module({ controllers: [BooksController] })
export class SmallModule {}

@Module({
  imports: [SmallModule],
  controllers: [SiteController],
  providers: [BooksResolver, Chores, { provide: APP_GUARD, useClass: AuthGuard }, { provide: APP_GUARD, useClass: RolesGuard }],
})
export class AppModule {
  configure(consumer) {
    consumer.apply(adminOnly).forRoutes('pages/admin');
    consumer.apply(cache).exclude('pages/draft').forRoutes('pages');
    consumer.apply(signature).forRoutes({ path: 'hooks', method: RequestMethod.POST });
    if (process.env.DEBUG) consumer.apply(debug).forRoutes('orders');
  }
}`,
};

let report: string;
beforeAll(async () => {
  report = await writeReport(createProject(shop));
});

async function openRoutes(query = '', width = 1400) {
  const page = await open(`${report}#routes${query}`, { viewport: { width, height: 900 } });
  await page.getByLabel('Filter routes').waitFor();
  return page;
}

const cellsOf = async (page: Page, column: number) =>
  (await page.locator(`.routes td:nth-child(${column})`).allInnerTexts()).map((text) =>
    text.trim(),
  );
const namesOf = (page: Page) => page.locator('a[data-row]').allInnerTexts();
const stepsOf = (page: Page, stage: string) =>
  page
    .locator('.pipeline > li', { has: page.getByRole('heading', { name: stage }) })
    .locator('.step .pair > :first-child')
    .allInnerTexts();

/** Goes down the choices with the arrow key. */
async function choose(page: Page, label: string, value: string) {
  const select = page.getByLabel(label, { exact: true });
  await select.press('Home');
  for (let left = 10; (await select.inputValue()) !== value && left > 0; left--)
    await select.press('ArrowDown');
  expect(await select.inputValue()).toBe(value);
}

async function ask(page: Page, url: string) {
  await page.getByLabel('URL').press('ControlOrMeta+a');
  await page.keyboard.type(url);
  return page.locator('output').innerText();
}

it('lists every kind of entry point with its access, also in a narrow window', async () => {
  const page = await openRoutes('', 700);
  const [methods, names, access] = [
    await cellsOf(page, 2),
    await namesOf(page),
    await cellsOf(page, 4),
  ];
  expect(names.map((name, row) => `${methods[row]} ${name}: ${access[row]}`)).toEqual([
    'GET /api/orders: signed-in AuthGuard',
    'GET /api/pages/:slug: open @Public()',
    'ALL /api/hooks: restricted AuthGuard RolesGuard @Roles(admin)',
    'POST /api/books: restricted AuthGuard RolesGuard @Roles(staff)',
    'GET /api/books/:id: open @Public()',
    'GET /api/books/new: open @Public()',
    'graphql Query bestseller: open @Public()',
    'message stock.count: open @Public()',
    'job 0 3 * * *: internal',
    'listener order.paid: internal',
  ]);
  expect(await page.getByRole('columnheader', { name: 'Access' }).isVisible()).toBe(true);

  await page.getByRole('link', { name: 'order.paid' }).press('Enter');
  expect(await textOf(page, 'Selected route', 'Chores')).toMatch(
    /No client calls it.* HANDLER Chores\.thank\(\)/,
  );
  await ask(page, '/api/orders');
  expect(await textOf(page, 'Selected route', 'audit')).toContain('What runs for GET /api/orders');
  expect(await seriousViolations(page)).toEqual([]);
  await page.getByRole('link', { name: 'Back to the list' }).press('Enter');
  await page.getByRole('link', { name: 'order.paid' }).waitFor();
});

it('filters and sorts by access, guard, role, kind and shadowed', async () => {
  const page = await openRoutes();
  for (const [label, value, expected] of [
    ['Access', 'signed-in', ['/api/orders']],
    ['Guard', 'AuthGuard', ['/api/orders', '/api/hooks', '/api/books']],
    ['Guard', 'ThrottlerGuard', ['/api/hooks']],
    ['Role', 'staff', ['/api/books']],
    ['Kind', 'job', ['0 3 * * *']],
  ] as const) {
    await choose(page, label, value);
    expect([value, await namesOf(page)]).toEqual([value, expected]);
    await choose(page, label, '');
  }
  await page.getByLabel('Shadowed (1)').press('Space');
  expect(await namesOf(page)).toEqual(['/api/books/new']);
  await page.getByLabel('Shadowed (1)').press('Space');

  for (const [sort, first] of [
    ['access', ['/api/pages/:slug', '/api/books/:id']],
    ['guard', ['/api/orders', '/api/hooks', '/api/books']],
    ['role', ['/api/hooks', '/api/books', '/api/orders']],
    ['kind', ['/api/hooks', '/api/orders']],
    ['path', ['/api/books', '/api/books/:id']],
    ['shadowed', ['/api/books/new', '/api/orders']],
  ] as const) {
    await choose(page, 'Sort', sort);
    expect([sort, (await namesOf(page)).slice(0, first.length)]).toEqual([sort, first]);
  }
  await page.getByLabel('Filter routes').pressSequentially('restricted hook');
  expect(await namesOf(page)).toEqual(['/api/hooks']);
});

it('shows the middleware and pipes that run for the URL', async () => {
  const page = await openRoutes();
  for (const [url, middleware] of [
    ['/api/orders', ['audit', 'debug']],
    ['/api/pages/admin', ['adminOnly', 'cache']],
    ['/api/pages/about', ['cache']],
    ['/api/pages/draft', []],
    ['/api/hooks', []],
    ['post /api/hooks', ['signature']],
    ['/api/books/1', []],
  ] as const) {
    await ask(page, url);
    expect([url, await stepsOf(page, 'Middleware')]).toEqual([url, middleware]);
  }
  expect(await stepsOf(page, 'Pipes')).toEqual([
    'ValidationPipe on page, id',
    'DefaultValuePipe on page',
    'ParseIntPipe on id',
  ]);
});

it("marks the middleware that only some of a route's requests meet", async () => {
  const page = await openRoutes();
  expect(await textOf(page, 'Selected route', 'orders')).toMatch(
    /audit app\.use\('\/api\/orders'\) .* debug AppModule May not run\. It is bound under a condition\./,
  );
  await page.keyboard.press('j');
  expect(await textOf(page, 'Selected route', 'pages')).toMatch(
    /adminOnly AppModule Only for some requests, such as GET \/api\/pages\/admin\. .* cache AppModule Not for some requests, such as GET \/api\/pages\/draft\./,
  );
  await page.keyboard.press('j');
  expect(await textOf(page, 'Selected route', 'hooks')).toContain(
    'signature AppModule Only for some requests, such as POST /api/hooks.',
  );
});

it('takes a URL as people type it, and claims no 404', async () => {
  const page = await openRoutes();
  for (const url of [
    'localhost:3000/api/books/1',
    'shop.test/api/books/1?a=b',
    '[::1]:80/api/books/1',
    'api/books/1/',
  ])
    expect([url, await ask(page, url)]).toEqual([url, 'BooksController.findOne() answers']);

  expect(await ask(page, 'delete /api/orders')).toBe('No controller answers');
  const detail = await textOf(page, 'Selected route', 'DELETE /api/orders');
  expect(detail).toMatch(/One answers GET at this path\..* MIDDLEWARE audit /);
  expect(detail).not.toContain('404');

  await choose(page, 'App', '1');
  expect(await ask(page, 'localhost:3001/books/1/')).toBe('BooksController.findOne() answers');
  await choose(page, 'App', '2');
  expect(await ask(page, '/books/1/')).toBe('No known controller answers');
  expect(await ask(page, '/shop/books/1')).toBe(
    'BooksController.findOne() answers, if /shop is the prefix or version',
  );
  expect(await textOf(page, 'Selected route', 'audit')).toMatch(
    /audit app\.use\(\) May not run\. Its path is computed\. \S+ settings app\.use\('\/shop\/books'\) src/,
  );
});
