import { setTimeout } from 'node:timers/promises';
import { JwtService } from '@nestjs/jwt';
import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noDurationInSeconds as rule } from './rule';

const app = (imports: string, decorators = '', before = '') => `
  import { CACHE_MANAGER, CacheInterceptor, CacheModule, CacheTTL } from '@nestjs/cache-manager';
  import type { Cache } from 'cache-manager';
  ${before}
  @Controller() export class Counter { count = 0; @Get() ${decorators} next() { return { count: ++this.count }; } }
  @Module({ imports: [${imports}], controllers: [Counter] }) export class AppModule {}`;
const service = (call: string) =>
  app(
    'CacheModule.register()',
    '',
    `@Injectable() export class Rates {
    private readonly lifetime = 5 * 60;
    constructor(@Inject(CACHE_MANAGER) private readonly cache: Cache) {}
    keep() { return ${call}; }
  }`,
  );
const withPackages = (code: string, dependencies: object) => ({
  'app.module': code,
  'package.json': JSON.stringify({ dependencies }),
});

async function secondAnswer({ http }) {
  await http.get('/');
  await setTimeout(80);
  const { status, body } = await http.get('/');
  return body.count ?? status;
}

describeSymptom(rule, 'a cache that keeps nothing', {
  broken: app('CacheModule.register({ ttl: 30 })', '@UseInterceptors(CacheInterceptor)'),
  remedy: [['30', '30000']],
  finding: 'an entry expires after 0.03 seconds',
  observe: secondAnswer,
  symptom: 2,
  cured: 1,
});
describeSymptom(rule, 'a limit that stops no one', {
  broken: app('ThrottlerModule.forRoot([{ ttl: 30, limit: 1 }])', '@UseGuards(ThrottlerGuard)'),
  remedy: [['30', '30000']],
  finding: 'For 30 seconds, write 30000.',
  observe: secondAnswer,
  symptom: 2,
  cured: 429,
});
describeSymptom(rule, 'a token whose lifetime is text', {
  broken: app(`JwtModule.register({ secret: 'a', signOptions: { expiresIn: '3600' } })`),
  remedy: [[`'3600'`, `'3600s'`]],
  finding: "write '3600s'",
  observe({ app }) {
    const jwt = app.get(JwtService);
    const { exp, iat } = jwt.decode(jwt.sign({}));
    return exp - iat;
  },
  symptom: 3,
  cured: 3600,
});

describeExamples(rule, {
  guilty: [
    [
      'a product of constants',
      app(
        'CacheModule.register(options)',
        '',
        'const MINUTE = 60; const options = { ttl: 60 * MINUTE };',
      ),
      'ttl is 3600',
    ],
    [
      "a factory's default",
      app(
        `CacheModule.registerAsync({ inject: [ConfigService], useFactory: async (config: ConfigService) => ({ ttl: config.get('TTL', 300) }) })`,
      ),
      'ttl is 300',
    ],
    [
      'a class of options',
      app(
        'ThrottlerModule.forRootAsync({ useClass: Limits })',
        '',
        'class Limits { createThrottlerOptions() { return { throttlers: [{ ttl: 60, limit: 5 }] }; } }',
      ),
      'ttl is 60',
    ],
    [
      'a composed decorator with an enum',
      app(
        'CacheModule.register()',
        '@Cached(Span.Day)',
        'enum Span { Day = 86400 } const Cached = (ttl) => applyDecorators(UseInterceptors(CacheInterceptor), CacheTTL(ttl));',
      ),
      'is 86400',
    ],
    [
      "a route's own limit",
      app('ThrottlerModule.forRoot()', '@Throttle({ default: { limit: 3, ttl: 60 } })'),
      'ttl is 60',
    ],
    ['a property given to set()', service(`this.cache.set('a', 1, this.lifetime)`), 'set() is 300'],
  ],
  innocent: [
    [
      'a token whose lifetime is a number',
      app('JwtModule.register({ signOptions: { expiresIn: 3600 } })'),
    ],
    [
      'milliseconds',
      app(
        'CacheModule.register({ ttl: 60 * 1000, max: 60 }), ThrottlerModule.forRoot([{ ttl: 1500, limit: 60 }, { ttl: 500, limit: 1 }])',
      ),
    ],
    ['no expiry', service(`this.cache.set('a', 60, 0)`)],
    [
      "the library's helper",
      app(
        'ThrottlerModule.forRoot([{ ttl: seconds(60), limit: 1 }])',
        '',
        `import { seconds } from '@nestjs/throttler';`,
      ),
    ],
    [
      'a version that counts seconds',
      withPackages(app('CacheModule.register({ ttl: 60 })'), { 'cache-manager': '^4.1.0' }),
    ],
    [
      'a range that allows both',
      withPackages(app('CacheModule.register({ ttl: 60 })'), { 'cache-manager': '>=4' }),
    ],
    [
      'a store that counts seconds',
      withPackages(app('CacheModule.register({ ttl: 60 })'), {
        'cache-manager': '^5.0.0',
        'cache-manager-redis-store': '^3.0.0',
      }),
    ],
  ],
});
