import { describeExamples } from '../../../test/support/example';
import { describeSymptom, runExample } from '../../../test/support/symptom';
import { serveDocs, teasApp } from '../../../test/support/swagger';
import { noLateSetup as rule } from './rule';

const INIT = 'await app.init();';
const app = (main: string, more = {}) => ({ 'app.module': teasApp(), main, ...more });
const started = (rest: string, adapter = '') =>
  `async function bootstrap() { const app = await NestFactory.create(AppModule${adapter}); ${rest} }\nbootstrap();`;
const GUARD = 'app.useGlobalGuards({ canActivate: () => false });';
const statusOf =
  (path: string) =>
  async ({ http }) =>
    (await http.get(path)).status;
const cors = async ({ http, error }) =>
  error?.name ?? (await http.get('/teas')).headers['access-control-allow-origin'];

for (const [call, observe, symptom, cured] of [
  [serveDocs(), statusOf('/docs-json'), 404, 200],
  [GUARD, statusOf('/teas'), 200, 403],
  [`app.setGlobalPrefix('api')`, statusOf('/api/teas'), 404, 200],
  ['app.enableCors()', cors, undefined, '*'],
  ['app.use((_, response) => response.sendStatus(418))', statusOf('/teas'), 200, 418],
] as const)
  describeSymptom(rule, `that ${call.split('(')[0]}() does nothing`, {
    broken: app(INIT + call),
    remedy: [[INIT, '']],
    finding: 'is called after app.init()',
    observe,
    symptom,
    cured,
  });
describeSymptom(rule, 'that Fastify throws once it listens', {
  broken: app(started('await app.listen(3000); app.enableCors();', ', new FastifyAdapter()')),
  remedy: [
    ['await app.listen(3000); app.enableCors();', 'app.enableCors(); await app.listen(3000);'],
  ],
  finding: 'Fastify throws',
  observe: cors,
  symptom: expect.stringContaining('Error'),
  cured: '*',
});

const notAwaited = app(started(`const listening = app.listen(3000); ${GUARD} await listening;`));
const beforeListen = app(
  started(`${INIT} app.enableCors(); await app.listen(3000);`, ', new FastifyAdapter()'),
);
it('leaves alone what still works', async () => {
  expect(await runExample(notAwaited, statusOf('/teas'))).toBe(403);
  expect(await runExample(beforeListen, cors)).toBe('*');
});

describeExamples(rule, {
  guilty: [
    [
      'a helper',
      app(started('await app.listen(3000); secure(app);'), {
        secure: `export function secure(app) { ${GUARD} }`,
      }),
      'useGlobalGuards() is called after app.listen()',
    ],
    [
      'a helper that makes the app',
      app(
        'async function bootstrap() { const app = await make(); if (process.env.DOCS) ' +
          serveDocs() +
          `; await app.listen(1); } bootstrap();
      async function make() { const app = await NestFactory.create(AppModule); ${INIT} return app; }`,
      ),
      'SwaggerModule.setup()',
    ],
    [
      'a promise chain',
      app(`NestFactory.create(AppModule).then((app) => app.listen(1).then(() => { ${GUARD} }));`),
      'useGlobalGuards()',
    ],
  ],
  innocent: [
    ['a start that is not awaited', notAwaited],
    ['a plugin between init() and listen() on Fastify', beforeListen],
    ['a start under a condition', app(`if (process.env.LAMBDA) { ${INIT} return; } ${GUARD}`)],
    [
      'shutdown hooks and the URL',
      app(started('await app.listen(3000); app.enableShutdownHooks(); await app.getUrl();')),
    ],
    [
      'another app',
      app(
        started(
          `const other = await NestFactory.create(AppModule); await other.listen(1); ${GUARD} await app.listen(2);`,
        ),
      ),
    ],
  ],
});
