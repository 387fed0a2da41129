import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import {
  appOf,
  bearer,
  globalGuard,
  JWT_STRATEGY,
  PUBLIC_AWARE_GUARD,
  REQUEST,
} from '../../../test/support/guarded';
import { userNeedsAuthentication as rule } from './rule';

const route = (member: string, code = '', providers = '') =>
  appOf(
    `${JWT_STRATEGY} ${code} @Controller() class AccountController { @Post('reset-password') ${member} }`,
    { providers },
  );
const READS = 'reset(@Req() request) { return request.user.role; }';
const ME = `const Me = createParamDecorator((key, context) => { const { user } = ${REQUEST}; return key ? user?.[key] : user; });`;
const ROLES = `const Roles = Reflector.createDecorator();
  @Injectable() class RolesGuard {
    constructor(private reflector: Reflector) {}
    canActivate(context) { const roles = this.reflector.get(Roles, context.getHandler()); return !roles || roles.includes(${REQUEST}.user?.role); }
  }`;
const LOGIN = `AuthGuard('jwt')`;
const status =
  (headers: object) =>
  async ({ http }) =>
    (await http.post('/reset-password').set(headers)).status;
const asAdmin = { observe: status(bearer({ role: 'admin' })), cured: 201 };

describeSymptom(rule, 'a handler that reads the user', {
  broken: route(READS),
  remedy: route(`@UseGuards(${LOGIN}) ${READS}`),
  finding:
    'AccountController.reset() reads request.user, but nothing authenticates POST /reset-password',
  symptom: 500,
  ...asAdmin,
});
describeSymptom(rule, 'a guard that reads the user', {
  broken: route(`@UseGuards(RolesGuard) @Roles(['admin']) reset() {}`, ROLES),
  remedy: [['UseGuards(RolesGuard', `UseGuards(${LOGIN}, RolesGuard`]],
  finding: 'RolesGuard reads request.user',
  symptom: 403,
  ...asAdmin,
});
describeSymptom(rule, 'a public route that takes the user', {
  broken: route(
    '@Public() reset(@Me() me) { return me.role; }',
    ME + PUBLIC_AWARE_GUARD,
    globalGuard('LoginGuard'),
  ),
  remedy: [['@Public() ', '']],
  finding: '@Me() reads request.user',
  symptom: 500,
  ...asAdmin,
});
describeSymptom(rule, 'a token that is only documented', {
  broken: route('@ApiBearerAuth() reset() {}'),
  remedy: [['@ApiBearerAuth()', `@ApiBearerAuth() @UseGuards(${LOGIN})`]],
  finding: '@ApiBearerAuth() promises',
  observe: status({}),
  symptom: 201,
  cured: 401,
});

describeExamples(rule, {
  guilty: [
    [
      'a helper',
      route(
        'reset(@Req() incoming) { return idOf(incoming); }',
        'function idOf(req) { return req.user.id; }',
      ),
      'reads request.user',
    ],
    ['a destructured request', route('reset(@Req() { user }) { return user.id; }'), 'TypeError'],
    [
      'a mixin behind a composed decorator and a rate limiter',
      route(
        `@Only('admin') reset() {}`,
        `function RoleGuard(role) { class Made { canActivate(context) { return ${REQUEST}.user.role === role; } } return mixin(Made); }
        const Only = (role) => applyDecorators(UseGuards(ThrottlerGuard, RoleGuard(role)));`,
      ),
      'Made reads request.user',
    ],
    [
      'a global guard that the route asks for',
      route(`@Roles(['admin']) reset() {}`, ROLES, globalGuard('RolesGuard')),
      'RolesGuard reads',
    ],
    [
      'a promise in a composed decorator',
      route('@Auth() reset() {}', 'const Auth = () => applyDecorators(ApiBearerAuth());'),
      '@Auth() promises',
    ],
  ],
  innocent: [
    ['a user who may be absent', route('reset(@Req() request) { return request.user?.role; }')],
    ['an optional parameter', route('reset(@Me() me?: object) {}', ME)],
    ['a global guard', route(READS, PUBLIC_AWARE_GUARD, globalGuard('LoginGuard'))],
    [
      'a guard of its own',
      route(
        `@UseGuards(Own) ${READS}`,
        `class Own { canActivate(context) { ${REQUEST}['user'] = {}; } }`,
      ),
    ],
    [
      "an unknown library's guard",
      route(`@UseGuards(Other) ${READS}`, `import { Other } from 'other';`),
    ],
    [
      'middleware that sets the user',
      {
        'app.module': route(READS),
        main: 'app.use((req, res, next) => { req.user = {}; next(); })',
      },
    ],
    ['a session', { 'app.module': route(READS), main: `app.use(require('passport').session())` }],
    ['a guard whose metadata the route lacks', route('@UseGuards(RolesGuard) reset() {}', ROLES)],
    [
      'a token that the handler checks',
      route(`@ApiBearerAuth() reset(@Headers('authorization') token) {}`),
    ],
    ["the body's user", route('reset(@Body() request) { return request.user.name; }')],
    [
      'the open route of a documented controller',
      appOf(
        `@ApiBearerAuth() @Controller() class AuthController { @Post() login() {} @UseGuards(${LOGIN}) @Get() me() {} }`,
      ),
    ],
  ],
});
