import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { appOf, bearer } from '../../../test/support/guarded';
import { strategyMatchesOptions as rule } from './rule';

const strategy = (from: string, options: string, validate: string, code = '') =>
  appOf(`import { ExtractJwt, Strategy } from 'passport-${from}'; ${code}
    @Injectable() class OwnStrategy extends PassportStrategy(Strategy, 'own') { constructor() { super(${options}); } ${validate} }
    @Controller() class SessionController { @UseGuards(AuthGuard('own')) @Post() open() {} }`);
const SOURCE = 'jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken()';
const JWT = `${SOURCE}, secretOrKey: 'test'`;
const EMAIL = 'validate(email, password) { return { email }; }';
const login = {
  observe: async ({ http }) =>
    (
      await http
        .post('/')
        .set(bearer({ sub: 1 }))
        .send({ email: 'a', password: 'b' })
    ).status,
  symptom: 401,
  cured: 201,
};

describeSymptom(rule, 'a login by email', {
  broken: strategy('local', '', EMAIL),
  remedy: [['super()', `super({ usernameField: 'email' })`]],
  finding: `Pass usernameField: 'email'`,
  ...login,
});
describeSymptom(rule, 'a request that is not passed', {
  broken: strategy('http-bearer', '{}', 'validate(req, token) { return !!req.headers; }'),
  remedy: [['super({})', 'super({ passReqToCallback: true })']],
  finding: 'without passReqToCallback req is the token',
  ...login,
});
describeSymptom(rule, 'a request that is not expected', {
  broken: strategy(
    'jwt',
    `{ ${JWT}, passReqToCallback: true }`,
    'validate(payload) { return payload.sub; }',
  ),
  remedy: [['validate(payload', 'validate(request, payload']],
  finding: 'with passReqToCallback payload is the request',
  ...login,
});
for (const [lacking, options, symptom] of [
  ['secretOrKey', SOURCE, 'requires a secret or key'],
  ['jwtFromRequest', `secretOrKey: 'test'`, 'see option jwtFromRequest'],
] as const)
  describeSymptom(rule, `a strategy without ${lacking}`, {
    broken: strategy('jwt', `{ ${options} }`, 'validate() {}'),
    remedy: [[options, JWT]],
    finding: `fatal: OwnStrategy is given no ${lacking}`,
    symptom: expect.stringContaining(symptom),
    cured: 'started',
  });

describeExamples(rule, {
  guilty: [
    [
      'an OAuth strategy that does not expect the request',
      strategy(
        'gitlab2',
        '{ passReqToCallback: true }',
        'validate(accessToken, refreshToken, profile, done) {}',
      ),
      'with passReqToCallback accessToken is the request',
    ],
    [
      'a callback after the payload',
      strategy('jwt', `{ ${JWT}, passReqToCallback: true }`, 'validate(payload, done) {}'),
      'payload is the request',
    ],
    [
      'options from a helper',
      strategy('local', 'options()', EMAIL, `const options = () => ({ passwordField: 'pin' });`),
      'usernameField',
    ],
    [
      'a base class, and a barrel',
      {
        barrel: `export { Strategy as Password } from 'passport-local';`,
        'app.module': appOf(`import { Password } from './barrel';
          abstract class Base extends PassportStrategy(Password) { constructor(options) { super(options); } }
          class OwnStrategy extends Base { constructor() { super({ usernameField: 'email' }); } validate(incoming: Request, email, password) {} }`),
      },
      'expects the request first',
    ],
    [
      'no constructor',
      appOf(
        `import * as local from 'passport-local'; class OwnStrategy extends PassportStrategy(local.Strategy) { ${EMAIL} }
        @Controller() class SessionController { @UseGuards(AuthGuard('local')) @Post() open() {} }`,
      ),
      'usernameField',
    ],
  ],
  innocent: [
    [
      'an OAuth strategy without the request',
      strategy('gitlab2', '{}', 'validate(accessToken, refreshToken, profile) {}'),
    ],
    [
      'computed options',
      strategy('jwt', 'JSON.parse(process.env.JWT)', 'validate(req, payload) {}'),
    ],
    [
      'spread options',
      strategy('jwt', `{ ...globalThis.shared, ${SOURCE} }`, 'validate(req, payload) {}'),
    ],
    [
      'a key provider',
      strategy('jwt', `{ ${SOURCE}, secretOrKeyProvider() {} }`, 'validate(payload) {}'),
    ],
    [
      'a secret from the environment',
      strategy('jwt', `{ ${SOURCE}, secretOrKey: process.env.SECRET }`, 'validate(payload) {}'),
    ],
    [
      'a strategy that no login goes through',
      strategy('local', '', EMAIL).replace(`@UseGuards(AuthGuard('own'))`, ''),
    ],
    ['an email in another field', strategy('local', `{ usernameField: 'login' }`, EMAIL)],
    ['a strategy that always passes the request', strategy('custom', '', 'validate(req) {}')],
  ],
});
