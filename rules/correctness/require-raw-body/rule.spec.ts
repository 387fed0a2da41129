import { describeExamples, entry } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { appOf, REQUEST } from '../../../test/support/guarded';
import { requireRawBody as rule } from './rule';

const hook = (member = 'receive(@Req() req) { return req.rawBody.length; }', code = '') =>
  appOf(`${code} @Controller() class HooksController { @Post() ${member} }`);
const ON = '{ rawBody: true }';
const withMain = (setUp: string, options = '') => ({
  'app.module': hook(),
  main: `import { json } from 'express'; ${entry(setUp, options)}`,
});
const send = {
  observe: async ({ http }) => (await http.post('/').send({ a: 1 })).status,
  symptom: 500,
  cured: 201,
};

describeSymptom(rule, 'an app that does not keep it', {
  broken: hook(),
  remedy: { main: entry('', ON) },
  finding: 'created without rawBody: true',
  ...send,
});
describeSymptom(rule, "a parser that takes the place of Nest's", {
  broken: withMain(`app.use(json({ limit: '1mb' }))`, ON),
  remedy: withMain(`app.useBodyParser('json', { limit: '1mb' })`, ON),
  finding: 'app.use(json()) replaces the parser',
  ...send,
});

describeExamples(rule, {
  guilty: [
    ["Nest's decorator", hook('receive(@RawBody() body) {}'), 'rawBody is undefined on POST /'],
    [
      "a guard's base class",
      hook(
        '@UseGuards(Signed) receive() {}',
        `class Base { canActivate(context) { const { rawBody } = ${REQUEST}; return !!rawBody; } } class Signed extends Base {}`,
      ),
      'rawBody is undefined',
    ],
    [
      'a helper, and options in a constant',
      {
        'app.module': hook(
          'receive(@Req() incoming) { return check(incoming); }',
          `function check(r: RawBodyRequest<Request>) { return r['rawBody']; }`,
        ),
        main: `const OPTIONS = { cors: true }; ${entry('', 'new FastifyAdapter(), OPTIONS')}`,
      },
      'rawBody is undefined',
    ],
  ],
  innocent: [
    ['the option after an adapter', withMain('', `new FastifyAdapter(), ${ON}`)],
    ['computed options', withMain('', 'JSON.parse(process.env.OPTIONS)')],
    [
      'a parser that keeps it',
      withMain('app.use(json({ verify: (r, _, buffer) => { r.rawBody = buffer; } }))'),
    ],
  ],
});
