import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noIneffectiveCache as rule } from './rule';

const CACHED = '@UseInterceptors(CacheInterceptor)';
const RETURNS = 'next() { return { count: ++this.count }; }';
const SENDS = 'next(@Res() response) { response.json({ count: ++this.count }); }';
const app = (handler: string, before = '') => `
  import { CacheInterceptor, CacheKey, CacheModule, CacheTTL } from '@nestjs/cache-manager';
  ${before} @Controller() export class Counter { count = 0; ${handler} }
  @Module({ imports: [CacheModule.register()], controllers: [Counter] }) export class AppModule {}`;
const runsTwice = (method: string) => ({
  async observe({ http }) {
    await http[method]('/');
    return (await http[method]('/')).body.count;
  },
  symptom: 2,
  cured: 1,
});

describeSymptom(rule, 'a lifetime without the interceptor', {
  broken: app(`@Get() @CacheTTL(9000) ${RETURNS}`),
  remedy: [['@Get()', `@Get() ${CACHED}`]],
  finding: 'only CacheInterceptor reads @CacheTTL()',
  ...runsTwice('get'),
});
describeSymptom(rule, 'a handler that sends its own response', {
  broken: app(`@Get() ${CACHED} ${SENDS}`),
  remedy: [[SENDS, RETURNS]],
  finding: 'answers through @Res()',
  ...runsTwice('get'),
});
describeSymptom(rule, 'a POST route', {
  broken: app(`@Post() ${CACHED} ${RETURNS}`),
  remedy: [['@Post()', `@Post() @CacheKey('count')`]],
  finding: 'all but GET requests',
  ...runsTwice('post'),
});

describeExamples(rule, {
  guilty: [
    [
      'a composed decorator',
      app(
        `@Post() @Cached() ${RETURNS}`,
        'const Cached = () => applyDecorators(UseInterceptors(CacheInterceptor));',
      ),
      'all but GET',
    ],
    [
      'an inherited handler',
      app('', `class Base { count = 0; @Get() @CacheKey('a') ${RETURNS} }`).replace(
        'class Counter',
        'class Counter extends Base',
      ),
      'reads @CacheKey()',
    ],
  ],
  innocent: [
    ["a POST route under the controller's interceptor", app(`@Post() ${RETURNS}`, CACHED)],
    [
      'a subclass, which may cache more',
      app(
        `@Post() @CacheTTL(9000) @UseInterceptors(Own) ${RETURNS}`,
        '@Injectable() class Own extends CacheInterceptor {}',
      ),
    ],
    [
      'a response that is passed through',
      app(`@Get() ${CACHED} next(@Res({ passthrough: true }) response) { return 1; }`),
    ],
  ],
});
