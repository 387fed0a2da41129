import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import {
  appOf,
  globalGuard,
  JWT_STRATEGY,
  PUBLIC_AWARE_GUARD,
  REQUEST,
} from '../../../test/support/guarded';
import { noGuardedHealthCheck as rule } from './rule';

const probe = (
  code: string,
  decorators = '@HealthCheck()',
  providers = globalGuard('LoginGuard'),
) =>
  appOf(
    `${JWT_STRATEGY} ${code} @Controller('health') class HealthController {
      constructor(private health: HealthCheckService) {}
      @Get() ${decorators} check() { return this.health.check([]); }
    }`,
    { imports: 'TerminusModule', providers },
  );
const own = (start = '') => `@Injectable() export class LoginGuard {
  constructor(private jwt: JwtService) {}
  canActivate(context) { const request = ${REQUEST}; ${start}
    if (!request.headers.token) throw new UnauthorizedException(); return !!this.jwt.verify(request.headers.token); } }`;

describeSymptom(rule, 'a probe that is refused', {
  broken: probe(PUBLIC_AWARE_GUARD),
  remedy: [['@HealthCheck()', '@HealthCheck() @Public()']],
  finding: /LoginGuard demands a login of the health check GET \/health.*sets 'isPublic'/,
  observe: async ({ http }) => (await http.get('/health')).status,
  symptom: 401,
  cured: 200,
});

describeExamples(rule, {
  guilty: [
    [
      'a guard of its own from main.ts',
      {
        'app.module': probe(own(), undefined, ''),
        main: 'app.useGlobalGuards(app.get(LoginGuard))',
      },
      'LoginGuard',
    ],
    [
      'a composed decorator, and a base class',
      probe(
        `class Base extends AuthGuard('jwt') {} class LoginGuard extends Base {} const Probe = () => applyDecorators(HealthCheck());`,
        '@Probe()',
      ),
      'LoginGuard',
    ],
    ['a check without the decorator', probe(PUBLIC_AWARE_GUARD, ''), 'LoginGuard'],
  ],
  innocent: [
    ['a guard that picks routes', probe(own(`if (request.url === '/health') return true;`))],
    ['a rate limiter', probe('class LoginGuard extends ThrottlerGuard {}')],
    [
      'an optional login',
      probe(
        `class LoginGuard extends AuthGuard('jwt') { handleRequest(error, user) { return user; } }`,
      ),
    ],
    [
      'a check that is guarded on purpose',
      probe(PUBLIC_AWARE_GUARD, '@HealthCheck() @UseGuards(LoginGuard)'),
    ],
  ],
});
