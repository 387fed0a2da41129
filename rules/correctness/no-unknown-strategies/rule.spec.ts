import { guarded, root, statusWithToken, strategy } from '../../../test/support/entry-points';
import { describeExamples } from '../../../test/support/example';
import { describeSymptom, runExample } from '../../../test/support/symptom';
import { readContainer } from '../../../lib/runtime/read-container';
import { noUnknownStrategies as rule } from './rule';

const app = (name: string, guard: string, more = '') =>
  strategy(name) + guarded(guard) + root(`controllers: [Me], providers: [Tokens], ${more}`);
const symptoms = { observe: statusWithToken, symptom: 500, cured: 200 };

describeSymptom(rule, 'a 500 from a misspelt name', {
  broken: app(`'staff-token'`, `AuthGuard('staff-tokne')`),
  remedy: [['tokne', 'token']],
  finding: "Did you mean 'staff-token'?",
  ...symptoms,
});

describeSymptom(rule, 'a 500 from a default name that the strategy gave up', {
  broken: app(`'own'`, `AuthGuard('bearer')`),
  remedy: [[`, 'own'`, '']],
  finding: "AppModule registers 'own'",
  ...symptoms,
});

describeSymptom(rule, "a 500 from a default that the guard's module cannot see", {
  broken: `const passport = PassportModule.register({ defaultStrategy: 'seen' });
    @Module({ imports: [passport] }) class Auth {} ${app(`'seen'`, 'AuthGuard()', 'imports: [Auth]')}`,
  remedy: [['imports: [Auth]', 'imports: [Auth, passport]']],
  finding: 'AuthGuard() names no strategy, and AppModule is given no default',
  ...symptoms,
});

for (const [from, wrong, name] of [
  ['passport-google-oauth20', 'google-oauth20', 'google'],
  ['passport-github2', 'github2', 'github'],
  ['passport-facebook', 'facebook-login', 'facebook'],
])
  describeSymptom(rule, `a 500 where ${from} should redirect to its login`, {
    broken: `import { Strategy } from '${from}';
      @Injectable() export class Login extends PassportStrategy(Strategy) {
        constructor() { super({ clientID: 'id', authorizationURL: 'http://127.0.0.1/login' }); }
        validate() { return {}; }
      }
      ${guarded(`AuthGuard('${wrong}')`)} ${root('controllers: [Me], providers: [Login]')}`,
    remedy: [[`'${wrong}'`, `'${name}'`]],
    finding: `AppModule registers '${name}'`,
    observe: async ({ http }) => (await http.get('/').redirects(0)).status,
    symptom: 500,
    cured: 302,
  });

it('is told by a running app what is registered', async () => {
  const example = app(`['made', 'late'].reverse().pop()`, `AuthGuard('made')`);
  expect(await runExample(example, (running) => readContainer(running.app).strategies)).toContain(
    'made',
  );
});

describeExamples(rule, {
  guilty: [
    [
      'a second name beside the default of a package that is not described',
      `import { Strategy } from 'passport-anonymous'; class Anyone extends PassportStrategy(Strategy) {}
      ${guarded(`AuthGuard(['anonymous', 'refresh'])`)} ${root('controllers: [Me], providers: [Anyone]')}`,
      "as 'refresh'",
    ],
    [
      'no strategy at all',
      guarded(`AuthGuard('jwt')`) + root('controllers: [Me]'),
      'registers none',
    ],
    ['no default at all', app('', 'AuthGuard()'), "AuthGuard('bearer')"],
    ['one name of a list', app('', `AuthGuard(['bearer', 'apikey'])`), "as 'apikey'"],
    [
      'an enum against a constant, in a composed decorator',
      `enum Kind { Staff = 'Staff' } const STAFF = 'staff'; const Auth = (kind) => applyDecorators(UseGuards(AuthGuard(kind)));
      ${strategy('STAFF')} @Controller() @Auth(Kind.Staff) class Me { @Get() me() {} } ${root('controllers: [Me], providers: [Tokens]')}`,
      "Did you mean 'staff'?",
    ],
    [
      'a default from registerAsync',
      app(
        '',
        'AuthGuard()',
        `imports: [PassportModule.registerAsync({ useFactory: async () => ({ defaultStrategy: 'jwt' }) })]`,
      ),
      "as 'jwt'",
    ],
    [
      'a global guard two classes above',
      {
        'app.module': `class Base extends AuthGuard('jwt') {} export class Guard extends Base {} ${strategy()} ${root('providers: [Tokens]')}`,
        main: 'app.useGlobalGuards(new Guard())',
      },
      "as 'jwt'",
    ],
    [
      'a global guard that is made in place',
      strategy() + root(`providers: [Tokens, { provide: APP_GUARD, useClass: AuthGuard('jwt') }]`),
      "as 'jwt'",
    ],
  ],
  innocent: [
    ['a computed name', app('process.env.NAME', `AuthGuard('staff')`)],
    [
      'a guard that nothing uses',
      `class Old extends AuthGuard('old') {} ${app('', `AuthGuard('bearer')`)}`,
    ],
    [
      'a strategy that is not provided, which another rule reports',
      strategy() + guarded(`AuthGuard('bearer')`) + root('controllers: [Me]'),
    ],
    [
      'a strategy that is registered by hand',
      `import passport from 'passport'; passport.use('key', globalThis.key); ${app('', `AuthGuard('key')`)}`,
    ],
    [
      'a package that may register it',
      `import { AuthModule } from '@acme/auth'; ${app('', `AuthGuard('sso')`, 'imports: [AuthModule]')}`,
    ],
    [
      'the default name of a package that is not described',
      `import { OIDCStrategy } from 'passport-azure-ad'; class Azure extends PassportStrategy(OIDCStrategy) {}
      ${guarded(`AuthGuard('azuread-openidconnect')`)} ${root('controllers: [Me], providers: [Azure]')}`,
    ],
    [
      'a default name that is unlike that of its package',
      `import { Strategy } from 'passport-acme'; class Links extends PassportStrategy(Strategy) {}
      ${guarded(`AuthGuard('link')`)} ${root('controllers: [Me], providers: [Links]')}`,
    ],
    [
      'a guard that never calls Passport',
      `class Own extends AuthGuard('none') { canActivate() { return true; } } ${app('', 'Own')}`,
    ],
    [
      'a default that another module passes on',
      `@Module({ imports: [PassportModule.register({ defaultStrategy: 'bearer' })], exports: [PassportModule] }) class Auth {}
      ${app('', 'AuthGuard()', 'imports: [Auth]')}`,
    ],
  ],
});
