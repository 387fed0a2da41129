import { testRule } from '../../../lib/engine/rule-tester';
import { describeExamples, exampleFiles } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noInvalidRoutePath as rule } from './rule';

const app = (call: string, code = '') => ({
  'app.module': `import { ServeStaticModule } from '@nestjs/serve-static'; ${code}
    @Module({ imports: [ServeStaticModule.${call}] }) export class AppModule {}`,
  'client/index.html': '<p>Hello</p>',
});
const forRoot = (options: string) =>
  app(`forRoot({ rootPath: process.cwd() + '/client', ${options} })`);

describeSymptom(rule, 'a failed request for an exclusion of static files', {
  broken: forRoot(`exclude: ['/api*']`),
  remedy: [['/api*', '/api{*path}']],
  finding: "Write '/api*' as '/api{*path}'",
  observe: async ({ http }) => [
    (await http.get('/about')).status,
    (await http.get('/api/none')).status,
  ],
  symptom: [500, 500],
  cured: [200, 404],
});
describeSymptom(rule, 'a failed start for their fallback', {
  broken: forRoot(`renderPath: '*'`),
  remedy: [[`'*'`, `'{*path}'`]],
  finding: "ServeStaticModule's renderPath",
  symptom: expect.stringContaining('Missing parameter name'),
  cured: 'started',
});

describeExamples(rule, {
  guilty: [
    [
      'async options',
      app(`forRootAsync({ useFactory: () => [{ exclude: ['/api/(.*)'] }] })`),
      "'/api/(.*)'",
    ],
    [
      'a constant in a second set of options',
      app('forRoot({}, { exclude: [`/${API}/*`] })', `const API = 'api';`),
      "'/api/*'",
    ],
  ],
  innocent: [
    [
      'the version for Express 4',
      {
        ...forRoot(`exclude: ['/api*']`),
        'package.json': '{ "dependencies": { "@nestjs/serve-static": "^4.0.0" } }',
      },
    ],
    ['a computed exclusion', forRoot('exclude: [process.env.API]')],
  ],
});

it('gives the rejected paths of one option one cause', async () => {
  const findings = await testRule(rule, exampleFiles(forRoot(`exclude: ['/api*', '/docs*']`)));
  const cause = { message: expect.stringContaining("these paths in ServeStaticModule's exclude") };
  expect(findings.map((one) => one.cause)).toEqual([cause, cause]);
});
