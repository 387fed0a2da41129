import { describeExamples, entry } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { documentOf, serveDocs, teasApp } from '../../../test/support/swagger';
import { apiDocsMatchPrefix as rule } from './rule';

const PREFIX = `app.setGlobalPrefix('api');`;
const SERVER = `.addServer('/api')`;
const DOCUMENT = 'SwaggerModule.createDocument(app, new DocumentBuilder().build())';
const app = (main: string, more = {}) => ({ 'app.module': teasApp(), main, ...more });
const triedOut = {
  async observe(running) {
    const { servers, paths } = await documentOf(running);
    return (await running.http.get((servers[0]?.url ?? '') + Object.keys(paths)[0])).status;
  },
  symptom: 404,
  cured: 200,
};

describeSymptom(rule, "a prefix in the server's URL too", {
  ...triedOut,
  broken: app(PREFIX + serveDocs(SERVER)),
  remedy: [['{})', '{ ignoreGlobalPrefix: true })']],
  finding: 'its clients call /api/api/…',
});
for (const call of [
  PREFIX,
  `app.enableVersioning({ type: VersioningType.URI, defaultVersion: '1' });`,
])
  describeSymptom(rule, `a document that is made before ${call.split('(')[0]}()`, {
    ...triedOut,
    broken: app(
      `import { VersioningType } from '@nestjs/common'; ${entry(`${serveDocs()}; ${call}`)}`,
    ),
    remedy: [[`${serveDocs()}; ${call}`, call + serveDocs()]],
    finding: 'has paths that the app does not serve',
  });
describeSymptom(rule, "a prefix in the page's path too", {
  broken: app(
    `${PREFIX} SwaggerModule.setup('api/docs', app, () => ${DOCUMENT}, { useGlobalPrefix: true })`,
  ),
  remedy: [['api/docs', 'docs']],
  finding: 'the page is at /api/api/docs',
  observe: async ({ http }) => (await http.get('/api/docs-json')).status,
  symptom: 404,
  cured: 200,
});

describeExamples(rule, {
  guilty: [
    [
      'a constant in a template',
      app(
        `const prefix = 'api'; app.setGlobalPrefix(prefix); ${serveDocs('.addServer(`http://localhost:${process.env.PORT}/${prefix}`)')}`,
      ),
      '/api/api',
    ],
    [
      'a helper',
      app(`docs(app); ${PREFIX}`, { docs: `export function docs(app) { ${serveDocs()} }` }),
      'before setGlobalPrefix()',
    ],
  ],
  innocent: [
    [
      'a factory, which is called later',
      app(`SwaggerModule.setup('docs', app, () => ${DOCUMENT}); ${PREFIX}`),
    ],
    ['a server that brings the prefix', app(`${serveDocs(SERVER)}; ${PREFIX}`)],
    ['a host that is named like the prefix', app(PREFIX + serveDocs(`.addServer('http://api')`))],
  ],
});
