import * as fc from 'fast-check';
import { entry, exampleFiles } from '../../../test/support/example';
import {
  appOf,
  bearer,
  globalGuard,
  JWT_STRATEGY,
  PUBLIC_AWARE_GUARD,
  REQUEST,
} from '../../../test/support/guarded';
import { createProject } from '../../../test/support/project';
import { runExample } from '../../../test/support/symptom';
import { scanInMemory } from '../../engine/scan-memory';
import { createScanner } from '../../engine/session';

async function endpointsIn(example) {
  const { report } = await scanInMemory({ files: exampleFiles(example), rules: [] });
  return report.endpoints!;
}

const guard = (name: string, body: string, { base = '', members = '' } = {}) => `
  @Injectable() class ${name} ${base && `extends ${base}`} {
    constructor(private reflector: Reflector, private jwt: JwtService) { ${base && 'super();'} }
    async canActivate(context) { const request = ${REQUEST}; ${body} }
    ${members}
  }`;

describe('generated guards, metadata and routes', () => {
  const BOTH = '[context.getHandler(), context.getClass()]';
  const reads = (key: string) => [
    `this.reflector.getAllAndOverride(${key}, ${BOTH})`,
    `this.reflector.getAllAndOverride(${key}, [context.getClass(), context.getHandler()])`,
    `this.reflector.get(${key}, context.getHandler())`,
    `this.reflector.get(${key}, context.getClass())`,
  ];
  const VERIFY = 'request.user = await this.jwt.verifyAsync(tokenOf(request))';
  const exemptions = fc.constantFrom(
    '',
    ...[...reads("'isPublic'"), ...reads('Anyone')].map((read) => `if (${read}) return true;`),
    ...reads("'isPublic'").map((read) => `if (${read} !== undefined) return true;`),
    `if (!${reads("'roles'")[0]}) return true;`,
    "if (request.method === 'GET') return true;",
  );
  const decisions = fc.constantFrom(
    { body: 'return super.canActivate(context);', base: "AuthGuard('jwt')" },
    {
      body: 'try { await super.canActivate(context); } catch {} return true;',
      base: "AuthGuard('jwt')",
    },
    {
      body: 'return super.canActivate(context);',
      base: "AuthGuard('jwt')",
      members: 'handleRequest(error, user) { return user || null; }',
    },
    {
      body: 'return super.canActivate(context);',
      base: "AuthGuard('jwt')",
      members:
        'handleRequest(error, user) { if (error || !user) throw new UnauthorizedException(); return user; }',
    },
    { body: `try { ${VERIFY}; } catch { throw new UnauthorizedException(); } return true;` },
    { body: `try { ${VERIFY}; } catch {} return true;` },
    { body: `if (tokenOf(request)) ${VERIFY}; return true;` },
    {
      body: 'this.check(request).catch(() => {}); return true;',
      members: `async check(request) { ${VERIFY}; }`,
    },
    {
      body: 'await this.check(request); return true;',
      members: `async check(request) { ${VERIFY}; }`,
    },
    { body: "return request.headers['x-api-key'] === 'key';" },
    { body: 'return !!request.user;' },
    { body: 'return !request.user?.isBanned;' },
    ...reads("'roles'").map((read) => ({
      body: `const roles = ${read}; return !roles?.length || roles.some((role) => request.user?.roles?.includes(role));`,
    })),
    {
      body: `return this.reflector.getAllAndMerge('roles', ${BOTH}).every((role) => request.user.roles.includes(role));`,
    },
  );
  const GUARDS = 10;
  const own = fc.nat(GUARDS - 1).map((index) => `Guard${index}`);
  const bound = fc.oneof(
    { weight: 5, arbitrary: own },
    fc.constantFrom(
      "AuthGuard('jwt')",
      'ThrottlerGuard',
      'LoginGuard',
      'Needs(true)',
      'Needs(false)',
    ),
  );
  const decorators = fc
    .tuple(
      fc.array(bound, { maxLength: 2 }),
      fc.subarray(
        [
          '@Public()',
          "@SetMetadata('isPublic', false)",
          '@Anyone()',
          "@Roles('admin')",
          '@Roles()',
        ],
        { maxLength: 2 },
      ),
    )
    .map(
      ([guards, marks]) => `${guards.length > 0 ? `@UseGuards(${guards})` : ''} ${marks.join(' ')}`,
    );
  const apps = fc.record({
    guards: fc.array(fc.tuple(exemptions, decisions), { minLength: GUARDS, maxLength: GUARDS }),
    globals: fc.array(fc.oneof(own, fc.constantFrom('LoginGuard', 'ThrottlerGuard')), {
      maxLength: 1,
    }),
    controllers: fc.array(
      fc.record({
        decorators: fc.oneof(fc.constant(''), decorators),
        middleware: fc.constantFrom('', '', '', '', 'Login', 'Audit', 'login'),
        routes: fc.array(fc.tuple(fc.constantFrom('Get', 'Post'), decorators), {
          minLength: 5,
          maxLength: 5,
        }),
      }),
      { minLength: 10, maxLength: 10 },
    ),
  });

  const codeOf = ({ guards, globals, controllers }) =>
    appOf(
      `${JWT_STRATEGY} ${PUBLIC_AWARE_GUARD}
      const Anyone = Reflector.createDecorator();
      const Roles = (...roles) => SetMetadata('roles', roles);
      function tokenOf({ headers }) {
        const [type, token] = headers.authorization?.split(' ') ?? [];
        return type === 'Bearer' ? token : undefined;
      }
      function Needs(isStrict) {
        class Made { canActivate(context) { return !isStrict || !!tokenOf(${REQUEST}); } }
        return mixin(Made);
      }
      function login(request, response, next) {
        if (tokenOf(request)) return next();
        response.statusCode = 401;
        response.end();
      }
      class Login { use(request, response, next) { next(tokenOf(request) ? undefined : new UnauthorizedException()); } }
      class Audit { use(request, response, next) { request.seen = !!tokenOf(request); next(); } }
      ${guards.map(([exemption, it], index) => guard(`Guard${index}`, exemption + it.body, it)).join('')}
      ${controllers
        .map(
          (it, index) => `@Controller('c${index}') ${it.decorators} class C${index}Controller {
            ${it.routes.map(([verb, marks], at) => `@${verb}('r${at}') ${marks} r${at}() { return 'reached'; }`).join('\n')}
          }`,
        )
        .join('\n')}`,
      {
        imports:
          "JwtModule.register({ secret: 'test' }), ThrottlerModule.forRoot([{ ttl: 1000, limit: 1000 }])",
        providers: globals.map(globalGuard).join(),
      },
    ).replace(
      'class AppModule {}',
      `class AppModule { configure(consumer) {
        ${controllers.map(({ middleware }, index) => middleware && `consumer.apply(${middleware}).forRoutes(C${index}Controller);`).join('')}
      } }`,
    );

  it.each([
    ['Express', '', 1],
    ['Fastify', 'new FastifyAdapter()', 2],
  ])(
    'are open exactly where an anonymous request gets through %s',
    async (_, adapter, seed) => {
      const levels: string[] = [];
      for (const app of fc.sample(apps, { seed, numRuns: 4 })) {
        const example = { 'app.module': codeOf(app), main: entry('', adapter) };
        const { endpoints } = await endpointsIn(example);
        const wrong = await runExample(example, async ({ http }) => {
          const found: unknown[] = [];
          for (const { httpMethod, routePath, access } of endpoints) {
            const { text } = await http[httpMethod.toLowerCase()](routePath);
            const expected = text === 'reached' ? /open/ : /signed-in|restricted/;
            if (!expected.test(access!.level)) found.push({ routePath, text, access });
            levels.push(access!.level);
          }
          return found;
        });
        expect(wrong).toEqual([]);
      }
      for (const level of ['open', 'signed-in', 'restricted'])
        expect(levels.filter((one) => one === level).length).toBeGreaterThan(5);
    },
    60_000,
  );
});

describe('one route', () => {
  const routeWith = (decorators: string, code = '') =>
    appOf(
      `${code} @Controller() class AController { ${decorators} @Post() write() { return 'reached'; } }`,
    );
  const accessWith = async (decorators: string, code = '', main = '') =>
    (await endpointsIn({ 'app.module': routeWith(decorators, code), main })).endpoints[0]!.access!;

  it('names its guards with their arguments, and what they require', async () => {
    const code = `${JWT_STRATEGY}
      enum Role { Owner = 'owner', Admin = 'admin' }
      const Auth = (...roles) => applyDecorators(SetMetadata('roles', roles), UseGuards(AuthGuard('jwt'), RolesGuard));
      @Injectable() class RolesGuard {
        constructor(private reflector: Reflector) {}
        canActivate(context) { return this.reflector.get('roles', context.getHandler()).includes(${REQUEST}.user.role); }
      }`;
    const decorators = '@Auth(Role.Owner, Role.Admin)';
    expect(await accessWith(decorators, code)).toEqual({
      level: 'restricted',
      guards: [
        { name: "AuthGuard('jwt')", boundTo: 'handler', effect: 'authenticates' },
        { name: 'RolesGuard', boundTo: 'handler', effect: 'restricts' },
      ],
      requires: [{ decorator: 'Auth', key: 'roles', values: ['admin', 'owner'] }],
      reason:
        "AuthGuard('jwt') refuses a request without credentials, and only some users pass RolesGuard.",
    });
    const statuses = await runExample(routeWith(decorators, code), async ({ http }) => [
      (await http.post('/').set(bearer({ role: 'guest' }))).status,
      (await http.post('/').set(bearer({ role: 'admin' }))).status,
    ]);
    expect(statuses).toEqual([403, 201]);
  });

  it('says which decorator opens it', async () => {
    expect(await accessWith('@UseGuards(LoginGuard) @Public()', PUBLIC_AWARE_GUARD)).toMatchObject({
      level: 'open',
      openedBy: 'Public',
    });
  });

  it.each([
    ['open', 'a feature flag', 'return process.env.FEATURE === "on";'],
    [
      'unknown',
      'a switch that turns the check off',
      'return process.env.NO_LOGIN === "1" || !!request.user;',
    ],
    ['unknown', 'a header that anyone can send', "return !!request.headers['x-tenant'];"],
    ['unknown', 'a captcha', 'return !!request.body.captchaToken;'],
    ['unknown', 'an address', "return request.ip === '10.0.0.1';"],
    ['unknown', 'a library that gets the request', 'await check(request); return true;'],
    ['unknown', 'a guard that refuses all', 'return false;'],
    [
      'unknown',
      'an endless loop',
      'const again = () => [1, 2, 3, 4, 5].map(again); again(); return true;',
    ],
    [
      'signed-in',
      'a key from the environment',
      "return request.headers['x-api-key'] === process.env.KEY;",
    ],
    [
      'signed-in',
      'a branch for admins that refuses nobody',
      'if (request.user.isAdmin) request.sees = 1; return !!process.env.ON;',
    ],
    [
      'signed-in',
      'a list of keys',
      "return process.env.KEYS.split(',').includes(request.headers['x-api-key']);",
    ],
    [
      'signed-in',
      'a search for the token',
      'return !!loadUsers().find((it) => it.token === request.query.token);',
    ],
    ['signed-in', 'a session', 'return !!request.session?.userId;'],
    ['restricted', 'a flag of the user', 'return request.user.isAdmin;'],
  ])('is %s behind %s', async (level, _, body) => {
    const code = `import { check } from 'elsewhere'; ${guard('Gate', body)}`;
    expect((await accessWith('@UseGuards(Gate)', code)).level).toBe(level);
  });

  it.each([
    ['open', 'passport-anonymous'],
    ['unknown', 'passport-custom'],
  ])('is %s behind a strategy of %s', async (level, from) => {
    const code = `import { Strategy } from '${from}'; class AnyStrategy extends PassportStrategy(Strategy, 'any') {}`;
    expect((await accessWith("@UseGuards(AuthGuard(['jwt', 'any']))", code)).level).toBe(level);
  });

  it.each([
    ['unknown', "a library's guard", '@UseGuards(Foreign)', ''],
    ['unknown', "a library's decorator", '@Foreign()', ''],
    ['unknown', 'a decorator that may open it', '@UseGuards(LoginGuard) @Foreign()', ''],
    ['unknown', "a library's middleware", '', "app.use(require('express-basic-auth')())"],
    ['open', 'middleware on another path', '', "app.use('/docs', require('express-basic-auth')())"],
    ['signed-in', "the entry file's guard", '', "app.useGlobalGuards(new (AuthGuard('jwt'))())"],
  ])('is %s with %s', async (level, _, decorators, main) => {
    const code = `import { Foreign } from 'elsewhere'; ${PUBLIC_AWARE_GUARD}`;
    expect((await accessWith(decorators, code, main)).level).toBe(level);
  });

  it.each([
    ['signed-in', ''],
    ['unknown', 'if (process.env.LOCKED)'],
  ])('is %s behind middleware that is applied after "%s"', async (level, condition) => {
    const code = `function login(request, response, next) {
      if (!request.headers.authorization) throw new UnauthorizedException();
      next();
    }`;
    const configured = routeWith('', code).replace(
      'AppModule {}',
      `AppModule { configure(consumer) { ${condition} consumer.apply(login).forRoutes(AController); } }`,
    );
    const { endpoints } = await endpointsIn({ 'app.module': configured });
    expect(endpoints[0]!.access!.level).toBe(level);
  });

  it('follows an edit to the body of its guard', async () => {
    const files = exampleFiles({
      gate: guard('Gate', 'return !!request.user;')
        .replace('class', 'export class')
        .replace('@Injectable() export', '@Injectable()\nexport'),
      'app.module': routeWith('@UseGuards(Gate)'),
    });
    const directory = createProject(files);
    const scanner = createScanner({ directory, cache: false });
    const levelWith = async (text: string) => {
      const { report } = await scanner.scan({
        overlay: new Map([[`${directory}/src/gate.ts`, text]]),
      });
      return report.endpoints!.endpoints[0]!.access!.level;
    };
    const text = files['src/gate.ts']!;
    expect(await levelWith(text)).toBe('signed-in');
    expect(await levelWith(text.replace('!!request', ' !request'))).toBe('open');
    expect(await levelWith(text)).toBe('signed-in');
  });
});

it('lists what is not a route beside the routes, without field resolvers', async () => {
  const { endpoints, operations } = await endpointsIn(
    appOf(`
      @Resolver() class UsersResolver {
        @UseGuards(AuthGuard('jwt')) @Mutation() rename() {}
        @UseGuards(AuthGuard('jwt')) @ResolveField() posts() {}
      }
      @WebSocketGateway() class ChatGateway { handleConnection() {} @SubscribeMessage('say') say() {} }
      @Controller() class SumController { @MessagePattern('sum') sum() {} }`),
  );
  expect(endpoints).toEqual([]);
  expect(
    operations!.map(({ kind, name, access }) => `${kind} ${name}: ${access.level}`).sort(),
  ).toEqual(['graphql Mutation rename: signed-in', 'message sum: open', 'websocket say: unknown']);
});

it('shares a verdict only between handlers that answer its questions alike', async () => {
  const gate = guard(
    'Gate',
    `if (request.method === 'GET' || this.reflector.get('anyone', context.getHandler())) return true;
     return !!request.user;`,
  );
  const { endpoints } = await endpointsIn(
    appOf(`${gate}
      @UseGuards(Gate) @Controller() class NotesController {
        @Post('a') @SetMetadata('other', true) a() {}
        @Get('b') b() {}
        @Post('c') @SetMetadata('anyone', true) c() {}
        @Post('d') @SetMetadata('anyone', false) d() {}
      }`),
  );
  expect(endpoints.map(({ access }) => access!.level)).toEqual([
    'signed-in',
    'open',
    'open',
    'signed-in',
  ]);
});

it.each([
  ['metadata', '@UseGuards(Gate) @SetMetadata("policy", POLICY)'],
  ["a guard's argument", '@UseGuards(new Own(POLICY))'],
])('decides each handler by its own function in %s', async (_, decorators) => {
  const gate = guard('Gate', "return this.reflector.get('policy', context.getHandler())(request);");
  const on = (policy) => decorators.replace('POLICY', policy);
  const { endpoints } = await endpointsIn(
    appOf(`${gate}
      class Own {
        constructor(private policy) {}
        canActivate(context) { return this.policy(${REQUEST}); }
      }
      @Controller() class NotesController {
        @Post('a') ${on('(request) => !!request.user')} a() {}
        @Post('b') ${on('() => true')} b() {}
      }`),
  );
  expect(endpoints.map(({ access }) => access!.level)).toEqual(['signed-in', 'open']);
});
