import { describeRule } from '../../../test/support/nest-app';
import { noGuardBeforeAuth } from './rule';

const guards = `class Login { canActivate(c) { const r = c.switchToHttp().getRequest(); r['user'] = {}; return true; } }
class Admins { canActivate(c) { const { user } = c.switchToHttp().getRequest(); return user.admin; } }`;
const get = (bound: string, more = '') =>
  `${guards} ${more} @UseGuards(${bound}) @Controller('a') class AController { @Get() one() {} @Post() two() {} }`;
const globally = (name: string) => ({
  module: `providers: [{ provide: APP_GUARD, useClass: ${name} }]`,
});

describeRule(noGuardBeforeAuth, {
  guilty: [
    [
      'the wrong order, once',
      get('Admins, Login'),
      'Admins reads request.user before Login has set it, so it is undefined on GET /a and POST /a',
    ],
    [
      'a global guard',
      get('Login'),
      'global guards run before controller guards',
      globally('Admins'),
    ],
    ["Passport's guard", get("Admins, AuthGuard('jwt')"), 'AuthGuard'],
    [
      "a subclass of Passport's",
      get('Admins, Jwt', "class Jwt extends AuthGuard('jwt') {}"),
      'before Jwt',
    ],
  ],
  innocent: [
    [
      "a library's session middleware",
      get('Admins, Login', "import passport from 'passport';"),
      { main: 'app.use(passport.session())' },
    ],
    ['the right order', get('Login, Admins')],
    ['a global login too', get('Admins, Login'), globally('Login')],
    [
      'middleware that sets the user',
      get('Admins, Login', 'function identify(req, res, next) { req.user = {}; next(); }'),
    ],
    ["a library's guard before it", get('Other, Admins, Login', "import { Other } from 'other';")],
    [
      'a guard that runs another',
      get(
        'Either, Admins, Login',
        'class Either { canActivate(c) { return new Login().canActivate(c); } }',
      ),
    ],
    [
      'routes on which it has nothing to check',
      get(
        'Login',
        "class Roles { canActivate(c) { return !this.reflector.get('roles', c.getHandler()) || c.getRequest().user; } }",
      ),
      globally('Roles'),
    ],
  ],
});
