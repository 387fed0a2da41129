import { linkSources } from '../../../test/support/linked';

const IMPORTS = `import { ValidationPipe, VersioningType } from '@nestjs/common';
  import { NestFactory } from '@nestjs/core';
  import { FastifyAdapter } from '@nestjs/platform-fastify';
  import { SwaggerModule } from '@nestjs/swagger';
  import { AppModule } from './app.module';
  import { library } from 'library';`;
const CREATE = 'const app = await NestFactory.create(AppModule);';
const SET = "app.setGlobalPrefix('api'); app.useGlobalPipes(new ValidationPipe());";

function appsOf(main: string, helper = '') {
  return linkSources({
    'main.ts': `${IMPORTS} import * as helper from './helper'; ${main}`,
    'helper.ts': `${helper && IMPORTS} ${helper}`,
    'app.module.ts':
      "import { Module } from '@nestjs/common'; @Module({}) export class AppModule {}",
  }).apps();
}

function settingsOf(main: string, helper = '') {
  const apps = appsOf(main, helper);
  expect(apps).toHaveLength(1);
  return apps[0]!.settings;
}

const bootstrap = (body: string) =>
  `async function bootstrap() { ${CREATE} ${body}; await app.listen(3000); } void bootstrap();`;

it.each([
  [bootstrap(SET), ''],
  [`${CREATE} ${SET} await app.listen(3000);`, ''],
  [
    `NestFactory.create(AppModule).then((app) => { ${SET} return app.listen(1); }).catch(library);`,
    '',
  ],
  [`(async () => { try { ${CREATE} ${SET} } catch { process.exit(1); } })();`, ''],
  [`async function main() { ${CREATE} ${SET} } if (require.main === module) main();`, ''],
  [`library(async () => { ${CREATE} ${SET} });`, ''],
  [`class Main { static async run() { ${CREATE} ${SET} } } Main.run();`, ''],
  [`export async function handler() { ${CREATE} ${SET} await app.init(); }`, ''],
  [bootstrap("app.setGlobalPrefix('api').useGlobalPipes(new ValidationPipe())"), ''],
  [bootstrap(`${SET} SwaggerModule.setup('docs', app, {}); console.log(app)`), ''],
  [bootstrap('helper.configure({ app })'), `export const configure = ({ app }) => { ${SET} };`],
  [
    bootstrap('helper.steps.forEach((step) => step(app))'),
    `export const steps = [(app) => { ${SET} }];`,
  ],
  [
    `helper.create().then((app) => { ${SET} });`,
    'export function create() { return NestFactory.create(AppModule); }',
  ],
])('follows %s %s', (main, helper) => {
  expect(settingsOf(main, helper)).toMatchObject({
    prefix: 'api',
    enhancers: [{ kind: 'pipe', name: 'ValidationPipe', conditional: undefined }],
    unknown: [],
  });
});

it.each([
  [bootstrap('library(app)'), ''],
  [bootstrap('library({ apps: [app] })'), ''],
  [bootstrap('library({ ready: () => app.useGlobalPipes(new ValidationPipe()) })'), ''],
  [bootstrap('new helper.Setup(app).run()'), 'export class Setup {}'],
  [bootstrap('app.get(helper.Setup).run(app)'), 'export class Setup {}'],
  [bootstrap('globalThis.app = app'), ''],
  [bootstrap('helper.configure(app)'), 'export function configure(app) {{'],
  [`export async function create() { ${CREATE} return app; }`, ''],
  [`export ${CREATE}`, `import { app } from './main'; ${SET}`],
  [
    `let app; async function main() { app = await NestFactory.create(AppModule); ${SET} } main();`,
    '',
  ],
  [
    `class Main { async run() { this.app = await NestFactory.create(AppModule); } } new Main().run();`,
    '',
  ],
])('never takes the pipe for absent in %s %s', (main, helper) => {
  const { unknown, enhancers } = settingsOf(main, helper);
  expect([...unknown, ...enhancers.map(({ kind }) => kind)]).toContain('pipe');
});

it('keeps what a condition decides apart from what is sure', () => {
  expect(settingsOf(bootstrap(`if (process.env.ON) { ${SET} }`))).toMatchObject({
    prefix: undefined,
    enhancers: [{ name: 'ValidationPipe', conditional: true }],
    unknown: ['prefix'],
  });
  expect(settingsOf(bootstrap(`const on = false; if (on) { ${SET} }`))).toMatchObject({
    enhancers: [],
    unknown: [],
  });
});

it('leaves out what is set once the app listens, but for shutdown hooks', () => {
  const settings = settingsOf(`${CREATE} await app.listen(1); ${SET} app.enableShutdownHooks();`);
  expect(settings).toMatchObject({ enhancers: [], shutdownHooks: true, unknown: [] });
  expect(settings.prefix).toBeUndefined();
});

it('reads the adapter, the exclusions and the versioning', () => {
  const settings = settingsOf(`const adapter = new FastifyAdapter();
    const app = await NestFactory.create(AppModule, adapter);
    app.setGlobalPrefix('api', { exclude: ['health'] });
    app.enableVersioning({ type: VersioningType.HEADER, header: 'v', defaultVersion: '1' });`);
  expect(settings).toMatchObject({
    adapter: 'fastify',
    prefixExclusions: [{ path: 'health' }],
    versioning: { type: 'header', key: 'v', defaultVersions: ['1'] },
    unknown: [],
  });
});

it('gives each app of one file its own settings and kind', () => {
  const apps = appsOf(`${CREATE} ${SET} await app.listen(1);
    const other = await NestFactory.create(AppModule); await other.listen(2);
    const script = await NestFactory.create(AppModule); await script.close();
    await NestFactory.createMicroservice(AppModule);`);
  expect(apps.map(({ kind, settings }) => [kind, settings.prefix])).toEqual([
    ['http', 'api'],
    ['http', undefined],
    ['standalone', undefined],
    ['microservice', undefined],
  ]);
});
