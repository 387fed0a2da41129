import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { appOf, globalGuard, JWT_STRATEGY, LOCAL_STRATEGY } from '../../../test/support/guarded';
import { noThrottlerAfterLogin as rule } from './rule';

const login = (decorators: string, code = '', providers = '') =>
  appOf(
    `${LOCAL_STRATEGY} ${code} @Controller() class SessionController { ${decorators} @Post() open() {} }`,
    {
      imports: 'ThrottlerModule.forRoot([{ ttl: 60000, limit: 1 }])',
      providers,
    },
  );
const WRONG_ORDER = `@UseGuards(AuthGuard('local'), ThrottlerGuard)`;

describeSymptom(rule, 'guesses that are not counted', {
  broken: login(WRONG_ORDER),
  remedy: login(`@UseGuards(ThrottlerGuard, AuthGuard('local'))`),
  finding: 'ThrottlerGuard runs after AuthGuard',
  async observe({ http }) {
    const guess = () => http.post('/').send({ username: 'a', password: 'wrong' });
    return [(await guess()).status, (await guess()).status];
  },
  symptom: [401, 401],
  cured: [401, 429],
});

describeExamples(rule, {
  guilty: [
    [
      'subclasses in two decorators, of which the lower runs first',
      login(
        '@UseGuards(Limit) @UseGuards(Login)',
        `enum Names { Local = 'local' } class Login extends AuthGuard(Names.Local) {} class Limit extends ThrottlerGuard {}`,
      ),
      'Limit runs after Login',
    ],
    [
      'a composed decorator',
      login(
        '@Login()',
        `const GUARDS = [AuthGuard(['jwt', 'local']), ThrottlerGuard]; const Login = () => applyDecorators(UseGuards(...GUARDS));`,
      ),
      'Put ThrottlerGuard before',
    ],
  ],
  innocent: [
    [
      "a limit for each token's user",
      login(`@UseGuards(AuthGuard('jwt'), ThrottlerGuard)`, JWT_STRATEGY),
    ],
    ['a global limiter before both', login(WRONG_ORDER, '', globalGuard('ThrottlerGuard'))],
  ],
});
