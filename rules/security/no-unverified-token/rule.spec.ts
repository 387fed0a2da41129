import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { appOf, bearer, REQUEST } from '../../../test/support/guarded';
import { noUnverifiedToken as rule } from './rule';

const guarded = (
  body: string,
  { guards = 'Login', code = '', injected = 'jwt: JwtService', providers = '' } = {},
) =>
  appOf(
    `${code} @Injectable() class Login {
      constructor(private ${injected}) {}
      canActivate(context) { const request = ${REQUEST}; const token = request.headers.authorization.slice(7); ${body}; return true; }
    }
    @Controller() class CatsController { @UseGuards(${guards}) @Get() list() {} }`,
    { imports: `JwtModule.register({ secret: 'test' })`, providers },
  );
const DECODES = 'request.user = this.jwt.decode(token)';

describeSymptom(rule, 'a token with another signature', {
  broken: guarded(DECODES),
  remedy: [['decode', 'verify']],
  finding: 'Login takes the user from decode()',
  observe: async ({ http }) => (await http.get('/').set(bearer({ sub: 1 }, 'another'))).ok,
  symptom: true,
  cured: false,
});

describeExamples(rule, {
  guilty: [
    [
      'a service',
      guarded('request.user = this.tokens.read(token)', {
        code: '@Injectable() class Tokens { constructor(private jwt: JwtService) {} read(token) { return this.jwt.decode(token); } }',
        injected: 'tokens: Tokens',
        providers: 'Tokens',
      }),
      'forged token',
    ],
    [
      'another package',
      guarded('request.user = jwt.decode(token)', { code: `import jwt from 'jsonwebtoken';` }),
      'forged token',
    ],
  ],
  innocent: [
    ['a token that is verified too', guarded(`${DECODES}; this.jwt.verify(token)`)],
    ['a guard before it', guarded(DECODES, { guards: `AuthGuard('jwt'), Login` })],
    ['claims that are only logged', guarded('console.log(this.jwt.decode(token))')],
  ],
});
