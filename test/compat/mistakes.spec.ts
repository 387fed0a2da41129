import { controller, findingsIn, moduleOf, service, started } from './support';
import type { Sources } from './support';

type Shape = [title: string, rule: string, sources: Sources];

const ROUTES = 'correctness/no-duplicate-routes';
const PARAMS = 'correctness/param-decorator-matches-route';
const GUARDS = 'security/require-guards-on-endpoints';
const SECRETS = 'security/no-hardcoded-secrets';
const FLOATING = 'correctness/no-fire-and-forget-async';
const UNPROVIDED = 'correctness/injectable-must-be-provided';
const UNUSED = 'performance/no-unused-providers';
const KEYS = 'schema/require-primary-key';

const SESSION = 'class Session { canActivate() { return true; } }';
const SAVE = 'async save() { await write(); }';
const ID = '@PrimaryGeneratedColumn() id: number;';

const guarded = (head: string, providers: string, setup = '', decorator = '') =>
  SESSION +
  head +
  controller(`@UseGuards(Session) @Post() add() {} ${decorator} @Get() all() {}`) +
  started(`controllers: [UsersController], providers: [${providers}]`, setup);

const REGISTRATIONS = {
  'forRoot()': `@Module({}) class Users { static forRoot() { return { module: Users, providers: [UsersService], exports: [UsersService] }; } }
    ${started('imports: [Users.forRoot()]')}`,
  useFactory: started(`providers: [{ provide: 'USERS', useFactory: () => new UsersService() }]`),
  'useClass: pick()': `const pick = () => UsersService; ${started(`providers: [{ provide: 'USERS', useClass: pick() }]`)}`,
};

/** Faults that nestjs-doctor misses. */
const MISSED: Shape[] = [
  [
    'an aliased decorator',
    'correctness/no-empty-handlers',
    `import { Controller as C, Get as Read } from '@nestjs/common'; @C() class A { @Read() all() {} }`,
  ],
  [
    'an orphan that shares its name with a module in use',
    'performance/no-orphan-modules',
    {
      'a/users.ts': moduleOf('Users'),
      'b/users.ts': moduleOf('Users'),
      'main.ts': `import { Users } from './a/users'; ${started('imports: [Users]')}`,
    },
  ],
  [
    'an unlisted provider that shares its name with a listed one',
    UNPROVIDED,
    {
      'a/mail.ts': '@Injectable() export class Mail {}',
      'b/mail.ts': '@Injectable() export class Mail {}',
      'main.ts': `import { Mail } from './a/mail'; ${started('providers: [Mail]')}`,
    },
  ],
  [
    'one route in two controllers',
    ROUTES,
    `${controller('@Get() all() {}')} @Controller() class Other { @Get('users') all() {} } ${started('controllers: [UsersController, Other]')}`,
  ],
  ['one path in two kinds of quotes', ROUTES, controller(`@Get('a') a() {} @Get("a") b() {}`)],
  [
    'one path as a constant',
    ROUTES,
    `const A = 'a'; ${controller(`@Get('a') a() {} @Get(A) b() {}`)}`,
  ],
  [
    'an open route under a global throttler',
    GUARDS,
    guarded('', '{ provide: APP_GUARD, useClass: ThrottlerGuard }'),
  ],
  ['a secret as a fallback', SECRETS, `const secret = process.env.JWT_SECRET ?? 'k8Zq1-fallback';`],
  [
    'redirect(query.url)',
    'security/no-dangerous-redirects',
    controller('@Get() go(@Query() query, @Res() res) { res.redirect(query.url); }'),
  ],
  [
    'a throwing .then after .catch',
    FLOATING,
    service(`${SAVE} add() { this.save().catch(() => {}).then(() => { throw new Error(); }); }`),
  ],
  [
    "a second ORM's entity",
    KEYS,
    {
      'order.ts': `@Entity() class Order { ${ID} }`,
      '../prisma/schema.prisma': 'model Log {\n text String\n}',
    },
  ],
];

/** Sound code that nestjs-doctor reports. */
const FLAGGED: Shape[] = [
  [
    'a lookalike decorator',
    'correctness/no-empty-handlers',
    `import { Injectable } from '@nestjs/common'; import { Controller, Get } from 'routing-controllers'; @Controller() class A { @Get() all() {} }`,
  ],
  ['@Param(CONST)', PARAMS, `const ID = 'id'; ${controller(`@Get(':id') find(@Param(ID) id) {}`)}`],
  ['a named wildcard', PARAMS, controller(`@Get('*rest') find(@Param('rest') rest) {}`)],
  [
    '@Controller({ path: CONST })',
    PARAMS,
    `const PATH = ':org'; @Controller({ path: PATH }) class A { @Get() all(@Param('org') org) {} }`,
  ],
  [
    'a constant route path',
    PARAMS,
    `const ONE = ':id'; ${controller(`@Get(ONE) find(@Param('id') id) {}`)}`,
  ],
  ...Object.entries(REGISTRATIONS).flatMap(([way, code]) =>
    [UNPROVIDED, UNUSED].map((rule): Shape => [
      `a provider given by ${way}`,
      rule,
      service() + code,
    ]),
  ),
  [
    'a spread in inject',
    'correctness/factory-inject-matches-params',
    `const TOKENS = ['A', 'B']; ${moduleOf('AppModule', `providers: [{ provide: 'C', useFactory: (a, b) => a + b, inject: [...TOKENS] }]`)}`,
  ],
  ['useGlobalGuards', GUARDS, guarded('', '', 'app.useGlobalGuards(new Session());')],
  [
    'an aliased APP_GUARD',
    GUARDS,
    guarded('const GLOBAL = APP_GUARD;', '{ provide: GLOBAL, useClass: Session }'),
  ],
  [
    'a spread-in APP_GUARD',
    GUARDS,
    guarded('const all = [{ provide: APP_GUARD, useClass: Session }];', '...all'),
  ],
  [
    'a wrapper that spreads a variable',
    GUARDS,
    guarded(
      'const all = [UseGuards(Session)]; const Auth = () => applyDecorators(...all);',
      '',
      '',
      '@Auth()',
    ),
  ],
  [
    'names of headers and variables',
    SECRETS,
    `const apiKeyHeader = 'x-api-key'; const secretEnv = 'JWT_SECRET';`,
  ],
  [
    'an untyped synchronous deleteKey()',
    FLOATING,
    service('store; drop() { this.store.deleteKey(1); }'),
  ],
  [
    'a handled .catch chain',
    FLOATING,
    service(`${SAVE} add() { this.save().then(next).catch(() => log()); }`),
  ],
  [
    'for await',
    'correctness/no-async-without-await',
    service('async read(rows) { for await (const row of rows) use(row); }'),
  ],
  [
    'a key inherited from a package',
    KEYS,
    `import { Base } from '@acme/db'; @Entity() class Order extends Base {}`,
  ],
  [
    "a key set by the project's decorator",
    KEYS,
    'const Id = () => PrimaryGeneratedColumn(); @Entity() class Order { @Id() id: number; }',
  ],
  [
    'a join table',
    'schema/require-timestamps',
    {
      'a.ts': '',
      '../prisma/schema.prisma':
        'model Member {\n userId Int\n teamId Int\n @@id([userId, teamId])\n}',
    },
  ],
  [
    'the inverse side of a one-to-one',
    'schema/require-cascade-rule',
    `@Entity() class User { @OneToOne(() => Profile, (profile) => profile.user) profile; }
    @Entity() class Profile { @OneToOne(() => User, { onDelete: 'CASCADE' }) @JoinColumn() user; }`,
  ],
  [
    'an arrow-property canActivate',
    'correctness/no-missing-guard-method',
    '@Injectable() class RolesGuard { canActivate = () => true; }',
  ],
  ['toString()', 'correctness/require-lifecycle-interface', service(`toString() { return ''; }`)],
  [
    "Nest's Prisma recipe",
    'architecture/no-orm-in-services',
    `@Injectable() class PrismaService extends PrismaClient {} ${service('constructor(private prisma: PrismaService) {}')}`,
  ],
  [
    'a CQRS handler',
    'correctness/no-missing-injectable',
    `${service()} class Pay {} @CommandHandler(Pay) class PayHandler { constructor(users: UsersService) {} } ${started('providers: [PayHandler, UsersService]')}`,
  ],
  [
    'a CQRS handler',
    UNUSED,
    `class Pay {} @Injectable() @CommandHandler(Pay) class PayHandler {} ${started('providers: [PayHandler]')}`,
  ],
  [
    "a @Global module's export",
    'performance/no-unused-module-exports',
    `${service()} @Global() ${moduleOf('Users', 'providers: [UsersService], exports: [UsersService]')}
    ${controller('constructor(users: UsersService) {}')} ${moduleOf('Api', 'controllers: [UsersController]')} ${started('imports: [Users, Api]')}`,
  ],
];

it.each(MISSED)('finds %s with %s', async (_, rule, sources) => {
  expect(await findingsIn(sources, rule)).toHaveLength(1);
});

it.each(FLAGGED)('accepts %s in %s', async (_, rule, sources) => {
  expect(await findingsIn(sources, rule)).toEqual([]);
});

it('only warns of a cycle wrapped in forwardRef', async () => {
  const code =
    moduleOf('A', 'imports: [forwardRef(() => B)]') +
    moduleOf('B', 'imports: [forwardRef(() => A)]');
  expect(await findingsIn(code, 'architecture/no-circular-module-deps')).toMatchObject([
    { severity: 'warning' },
  ]);
});

it.each([
  ['no-eval', 0],
  ['no-weak-crypto', 1],
  ['security/no-weak-crypto -- not security/no-eval', 1],
  ['-- input/output is trusted', 0],
])('reads the directive "%s" as written', async (directive, count) => {
  const code = `eval(code); // nestjs-doctor-ignore ${directive}`;
  expect(await findingsIn(code, 'security/no-eval')).toHaveLength(count);
});
