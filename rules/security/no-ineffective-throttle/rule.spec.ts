import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { appOf, globalGuard } from '../../../test/support/guarded';
import { noIneffectiveThrottle as rule } from './rule';

const GUARD = globalGuard('ThrottlerGuard');
const limited = (
  decorators: string,
  {
    setUp = `forRoot([{ name: 'short', ttl: 60000, limit: 2 }])`,
    providers = GUARD,
    code = '',
  } = {},
) =>
  appOf(`${code} @Controller() class CatsController { ${decorators} @Get() list() {} }`, {
    imports: `ThrottlerModule.${setUp}`,
    providers,
  });
const once = (name: string) => `@Throttle({ ${name}: { limit: 1 } })`;
const observe = async ({ http }) => [
  (await http.get('/')).status,
  (await http.get('/')).status,
  (await http.get('/')).status,
];

describeSymptom(rule, 'a limit without a guard', {
  broken: limited(once('short'), { providers: '' }),
  remedy: limited(once('short')),
  finding: 'no ThrottlerGuard is bound',
  observe,
  symptom: [200, 200, 200],
  cured: [200, 429, 429],
});
describeSymptom(rule, 'a limit under another name', {
  broken: limited(once('default')),
  remedy: limited(once('short')),
  finding: `no throttler is named 'default'. Give it the key 'short'.`,
  observe,
  symptom: [200, 200, 429],
  cured: [200, 429, 429],
});
describeSymptom(rule, 'a skip without a name', {
  broken: limited('@SkipThrottle()'),
  remedy: limited('@SkipThrottle({ short: true })'),
  finding: '@SkipThrottle() has no effect',
  observe,
  symptom: [200, 200, 429],
  cured: [200, 200, 200],
});

describeExamples(rule, {
  guilty: [
    [
      'forRootAsync and an enum',
      limited(once('[Limits.Long]'), {
        code: `enum Limits { Short = 'short', Long = 'long' }`,
        setUp: `forRootAsync({ useFactory: (config) => ({ throttlers: [{ name: Limits.Short, limit: config.get('LIMIT') }] }) })`,
      }),
      `named 'long'`,
    ],
    [
      'a composed decorator',
      limited('@Rare()', {
        code: `const Rare = () => applyDecorators(Throttle({ short: {} }));`,
        providers: '',
      }),
      '@Rare() limits nothing',
    ],
  ],
  innocent: [
    ['a throttler without a name', limited(once('default'), { setUp: 'forRoot([{ limit: 2 }])' })],
    [
      'computed options',
      limited(once('default'), { setUp: 'forRootAsync({ useFactory: (config) => config.get() })' }),
    ],
    [
      'a subclass on the route',
      limited(`@UseGuards(Own) ${once('short')}`, {
        code: 'class Own extends ThrottlerGuard {}',
        providers: '',
      }),
    ],
    ['a skip where nothing limits', limited('@SkipThrottle()', { providers: '' })],
  ],
});
