import * as fs from 'node:fs';
import * as path from 'node:path';
import { buildSync } from 'esbuild';
import { compileProject } from '../support/compile';
import { run, start, succeed } from '../support/process';
import { writeFiles } from '../support/project';
import {
  appModule,
  AT_DUPLICATE,
  buildApp,
  createMonorepo,
  HEALTHY,
  HIDDEN_DUPLICATE,
} from './apps';

const doctorModule = appModule("DoctorModule.forRoot(JSON.parse(process.env.OPTIONS ?? '{}'))");
const withOptions = (options: object, env = {}) => ({ OPTIONS: JSON.stringify(options), ...env });
const MAIN = ['node', 'dist/main.js'];

let app: string;
beforeAll(() => {
  app = buildApp({ 'src/app.module.ts': doctorModule });
});

/** Runs the statements in the built app, in a process that must end by itself. */
function script(body: string, env = {}, directory = app) {
  writeFiles(directory, {
    'dist/script.js': `
      const { Module } = require('@nestjs/common');
      const { NestFactory, LazyModuleLoader } = require('@nestjs/core');
      const { DoctorModule, DoctorService } = require('nestjs-doctor-module');
      const { AppModule } = require('./app.module');
      const moduleOf = (metadata) => { class Made {} Module(metadata)(Made); return Made; };
      const rules = (report) => report.diagnostics.map((one) => one.rule);
      const scored = () => new Promise((resolve) => {
        const alive = setInterval(() => {}, 1000);
        const write = process.stdout.write.bind(process.stdout);
        process.stdout.write = (text) => (/Score/.test(text) && resolve(clearInterval(alive)), write(text));
      });
      (async () => { ${body} })().then((value) => console.log('RESULT ' + JSON.stringify(value ?? null)));`,
  });
  return succeed(directory, ['node', 'dist/script.js'], env).then((output) => ({
    output,
    result: JSON.parse(/^RESULT (.*)/m.exec(output)![1]!),
  }));
}

const DUPLICATE_RULE = 'correctness/no-duplicate-routes';
const REPORT = `
  const app = await (await NestFactory.create(AppModule)).init();
  return app.get(DoctorService).getReport();`;

describe('at boot', () => {
  it('listens first, then logs the score, the finding and the address of a page that agrees', async () => {
    const server = start(path.parse(app).root, ['node', `${app}/dist/main.js`], {
      NODE_ENV: 'development',
    });
    await server.waitFor(AT_DUPLICATE);
    const [, url] = await server.waitFor(/LISTENING (\S+)[^]*\[Doctor\] Score \d+\/100/);
    expect(server.output()).toContain(`http://localhost:${new URL(url!).port}/__doctor`);
    const report = await (await fetch(`${url}/__doctor/report.json`)).json();
    expect(report.witnesses).toEqual(['source', 'container']);
    expect(report.diagnostics.filter((one) => one.rule === DUPLICATE_RULE)).toMatchObject([
      { line: 10, evidence: 'both' },
    ]);
  });

  it.each([
    [{ endpoint: false }, [404, 404]],
    [{ endpoint: { path: 'health/doctor' } }, [404, 200]],
  ])('%j turns the page off or moves it', async (options, expected) => {
    const server = start(app, MAIN, withOptions(options, { NODE_ENV: 'development' }));
    const [, url] = await server.waitFor(/LISTENING (\S+)/);
    const status = async (base: string) => (await fetch(`${url}/${base}/report.json`)).status;
    expect([await status('__doctor'), await status('health/doctor')]).toEqual(expected);
  });

  it('does not hold the process for a scan that never ends, nor does app.close() wait', async () => {
    const stuck = buildApp({
      'src/app.module.ts': appModule("DoctorModule.forRoot({ customRulesDir: 'checks' })"),
      'checks/stuck.ts': "require('node:fs').writeFileSync('started', ''); for (;;);",
    });
    for (const ending of ['', 'await app.close();']) {
      fs.rmSync(`${stuck}/started`, { force: true });
      const { output } = await script(
        `const app = await NestFactory.createApplicationContext(AppModule);
        while (!require('fs').existsSync('started')) await new Promise((go) => setTimeout(go, 20));
        ${ending}`,
        {},
        stuck,
      );
      expect(output).not.toContain('[Doctor]');
    }
  });

  it.each([
    [
      'a malformed config',
      { 'nestjs-doctor.config.json': '{ oops' },
      /No report: .*nestjs-doctor\.config\.json/,
    ],
    [
      'a rule that ends its thread',
      {
        'nestjs-doctor.config.json': '{"customRulesDir":"checks"}',
        'checks/a.ts': 'process.exit(3);',
      },
      /No report: The scan stopped/,
    ],
  ])('keeps serving after %s, unless failOn is set', async (_name, files, warning) => {
    const broken = buildApp({ 'src/app.module.ts': doctorModule, ...files });
    const server = start(broken, MAIN);
    await server.waitFor(warning);
    const [, url] = await server.waitFor(/LISTENING (\S+)/);
    expect(await (await fetch(`${url}/users/all`)).text()).toBe('first');
    expect((await run(broken, MAIN, withOptions({ failOn: 'error' }))).code).toBe(1);
  });

  it('explains a duplicate route before Fastify throws', async () => {
    const { output } = await script(`
      const { FastifyAdapter } = require('@nestjs/platform-fastify');
      const app = await NestFactory.create(AppModule, new FastifyAdapter());
      await app.init().catch((error) => console.log('THROWN', error.code));`);
    expect(output).toMatch(
      /fatal src\/users\.controller\.ts:10[^]*THROWN FST_ERR_DUPLICATED_ROUTE/,
    );
  });
});

describe('failOn', () => {
  it('counts as asking for a scan under NODE_ENV=test', async () => {
    const { code, output } = await run(
      app,
      MAIN,
      withOptions({ failOn: 'error' }, { NODE_ENV: 'test' }),
    );
    expect([code, output]).toEqual([1, expect.stringContaining('refuses to boot')]);
  });

  it('refuses to listen on an error', async () => {
    const { code, output } = await run(app, MAIN, withOptions({ failOn: 'error' }));
    expect(code).toBe(1);
    expect(output).toMatch(AT_DUPLICATE);
    expect(output).toContain('refuses to boot');
    expect(output).not.toContain('LISTENING');
  });

  it('boots when options override the config that made it an error', async () => {
    const configured = buildApp({
      'src/app.module.ts': doctorModule,
      'nestjs-doctor.config.json': JSON.stringify({
        rules: { [DUPLICATE_RULE]: { severity: 'error' } },
      }),
    });
    const rules = { [DUPLICATE_RULE]: { severity: 'warning' } };
    const server = start(configured, MAIN, withOptions({ failOn: 'error', rules }));
    await server.waitFor(/LISTENING/);
    expect(server.output()).toMatch(/warning src\/users\.controller\.ts:10[^]*LISTENING/);
    expect(server.output().match(/Score/g)).toHaveLength(1);
  });
});

describe('activation', () => {
  it.each([
    ['production', {}],
    ['staging', { failOn: 'error' }],
    ['development', { enabled: false }],
  ])('under %s with %j it adds no route and loads next to nothing', async (NODE_ENV, options) => {
    const { output, result } = await script(
      `const app = await NestFactory.create(AppModule);
      await app.listen(0, '127.0.0.1');
      const { status } = await fetch((await app.getUrl()) + '/__doctor');
      const error = await app.get(DoctorService).getReport().catch((error) => error.message);
      await app.close();
      const own = require('path').dirname(require.resolve('nestjs-doctor-module'));
      const loaded = Object.keys(require.cache).filter((file) => file.startsWith(own) || /ts-morph/.test(file));
      return { status, error, loaded };`,
      withOptions(options, { NODE_ENV }),
    );
    expect(result).toMatchObject({ status: 404, error: expect.stringContaining('is off') });
    expect(result.loaded.length).toBeLessThan(13);
    expect(result.loaded.join()).not.toMatch(/ts-morph|lib\/(page|static|report)/);
    expect(output).not.toContain('[Doctor]');
  });

  it('under test it scans only when asked', async () => {
    const { output, result } = await script(
      `let threads = 0;
      process.on('worker', () => threads++);
      const app = await NestFactory.create(AppModule);
      await app.listen(0, '127.0.0.1');
      app.getHttpServer().unref();
      await new Promise((go) => setTimeout(go, 100));
      const unasked = threads;
      return { unasked, rules: rules(await app.get(DoctorService).getReport()), threads };`,
      withOptions({}, { NODE_ENV: 'test' }),
    );
    expect(result).toEqual({
      unasked: 0,
      rules: expect.arrayContaining([DUPLICATE_RULE]),
      threads: 1,
    });
    expect(output).not.toContain('[Doctor]');
  });

  it('enabled: true reports in production, with the page off', async () => {
    const server = start(app, MAIN, withOptions({ enabled: true }, { NODE_ENV: 'production' }));
    await server.waitFor(AT_DUPLICATE);
    const [, url] = await server.waitFor(/LISTENING (\S+)/);
    expect((await fetch(`${url}/__doctor`)).status).toBe(404);
  });
});

describe('finding the source', () => {
  it('reports by class and method where there is none', async () => {
    const image = buildApp({ 'src/app.module.ts': doctorModule });
    for (const name of ['src', 'tsconfig.json', 'nest-cli.json', 'package.json']) {
      fs.rmSync(`${image}/${name}`, { recursive: true });
      if (!/^(src|package)/.test(name)) continue;
      const { result } = await script(REPORT, {}, image);
      expect(result.witnesses).toEqual(['container']);
      expect(result.diagnostics).toContainEqual(
        expect.objectContaining({
          rule: DUPLICATE_RULE,
          filePath: '',
          message: expect.stringContaining('second'),
        }),
      );
    }
  });

  it('works from a bundle that holds this package, and leaves the compiler out of it', async () => {
    const { metafile } = buildSync({
      absWorkingDir: app,
      entryPoints: ['dist/main.js'],
      outfile: 'build/server/main.js',
      bundle: true,
      platform: 'node',
      external: ['@nestjs/*'],
      keepNames: true,
      metafile: true,
    });
    writeFiles(app, { 'build/server/package.json': '{}' });
    expect(Object.keys(metafile.inputs).join()).toContain('doctor.module.js');
    expect(Object.keys(metafile.inputs).join()).not.toContain('ts-morph');
    const server = start(`${app}/build/server`, ['node', 'main.js']);
    await server.waitFor(AT_DUPLICATE);
    expect(server.output()).not.toMatch(/DoctorService|source alone/);
  });

  it("reports on a monorepo's running app alone", async () => {
    const root = createMonorepo({}, 'DoctorModule.forRoot()');
    const outputOf = async (name: string) => {
      compileProject(`${root}/apps/${name}`, { outDir: `${root}/dist/apps/${name}` });
      const server = start(root, ['node', `dist/apps/${name}/main.js`]);
      await server.waitFor(name === 'api' ? /no-duplicate-routes/ : /Score/);
      return server.output();
    };
    expect(await outputOf('api')).toMatch(AT_DUPLICATE);
    expect(await outputOf('admin')).toMatch(/Score .*: (?!.*error)/);
  });

  it('places what only the container sees', async () => {
    const hidden = buildApp({
      'src/app.module.ts': doctorModule,
      'src/users.controller.ts': HIDDEN_DUPLICATE,
    });
    const { result } = await script(REPORT, {}, hidden);
    expect(result.diagnostics).toContainEqual(
      expect.objectContaining({ rule: DUPLICATE_RULE, line: 10, evidence: 'container' }),
    );
  });
});

describe('apps of every shape', () => {
  let healthy: string;
  beforeAll(() => {
    healthy = buildApp({ 'src/app.module.ts': doctorModule, 'src/users.controller.ts': HEALTHY });
  });
  const TCP = "{ options: { host: '127.0.0.1', port: 0 } }";

  it.each([
    ['a standalone context', 'app = await NestFactory.createApplicationContext(AppModule)'],
    [
      'a microservice',
      `app = await NestFactory.createMicroservice(AppModule, ${TCP}); await app.listen()`,
    ],
    ['an app that never listens', 'app = await NestFactory.create(AppModule); await app.init()'],
    [
      'a hybrid app',
      `app = await NestFactory.create(AppModule);
      app.connectMicroservice(${TCP}, { deferInitialization: true });
      await app.startAllMicroservices();
      await app.listen(0, '127.0.0.1')`,
    ],
    [
      'a Fastify app that imports the module twice',
      `const root = moduleOf({ imports: [AppModule, DoctorModule] });
      app = await NestFactory.create(root, new (require('@nestjs/platform-fastify').FastifyAdapter)());
      await app.listen(0, '127.0.0.1')`,
    ],
  ])('%s gets one report and no false alarm', async (_name, create) => {
    const { output } = await script(
      `const logged = scored(); let app; ${create}; await logged; await app.close();`,
      {},
      healthy,
    );
    expect(output.match(/Score/g)).toHaveLength(1);
    expect(output).not.toMatch(/WARN|ERROR/);
  });

  it('two apps in one process each have their own options and report', async () => {
    const { result } = await script(`
      const { UsersController } = require('./users.controller');
      const lenient = moduleOf({
        imports: [DoctorModule.forRootAsync({ useFactory: async () => ({ rules: { '${DUPLICATE_RULE}': false } }) })],
        controllers: [UsersController],
      });
      const apps = await Promise.all([AppModule, lenient].map(async (root) => (await NestFactory.create(root)).init()));
      return Promise.all(apps.map(async (app) => rules(await app.get(DoctorService).getReport())));`);
    expect(result.map((rules) => rules.includes(DUPLICATE_RULE))).toEqual([true, false]);
  });

  it('a refresh sees a module that was loaded lazily', async () => {
    const { result } = await script(
      `const app = await NestFactory.createApplicationContext(AppModule);
      const doctor = app.get(DoctorService);
      const before = await doctor.getReport();
      class Mailer { constructor(transport) {} }
      await app.get(LazyModuleLoader).load(() => moduleOf({ providers: [Mailer] }));
      return [before, await doctor.getReport(), await doctor.getReport({ refresh: true })].map(rules);`,
      {},
      healthy,
    );
    expect(result.map((rules) => rules.includes('correctness/no-missing-injectable'))).toEqual([
      false,
      false,
      true,
    ]);
  });

  it('overlapping refreshes share a scan, and preloads do not run in its thread', async () => {
    writeFiles(app, {
      'preload.js':
        "if (!require('worker_threads').isMainThread) throw new Error('Preloaded again');",
    });
    const { result } = await script(
      `const doctor = (await NestFactory.createApplicationContext(AppModule)).get(DoctorService);
      await doctor.getReport();
      let threads = 0;
      process.on('worker', () => threads++);
      await Promise.all(Array.from({ length: 10 }, () => doctor.getReport({ refresh: true })));
      return threads;`,
      { NODE_OPTIONS: '--require ./preload.js' },
    );
    expect(result).toBe(1);
  });

  it('failOn and expectDoctorScore fail when the options match none of the sources', async () => {
    const { result } = await script(
      `const options = { include: ['scr/**/*.ts'] };
      const root = moduleOf({ imports: [DoctorModule.forRoot({ ...options, failOn: 'error' })] });
      const { expectDoctorScore } = require('nestjs-doctor-module/testing');
      const attempts = [NestFactory.createApplicationContext(root), expectDoctorScore(moduleOf({}), 0, options)];
      return (await Promise.allSettled(attempts)).map(({ reason }) => reason?.message);`,
    );
    expect(result).toEqual(Array(2).fill(expect.stringContaining('the options select none of it')));
  });

  it('warns once and reports from source when it does not recognise the container', async () => {
    const { output, result } = await script(
      `const app = await NestFactory.createApplicationContext(AppModule);
      for (const module of app.get(require('@nestjs/core').ModulesContainer).values()) {
        Object.defineProperty(module, 'imports', { value: undefined });
      }
      const doctor = app.get(DoctorService);
      await doctor.getReport();
      return doctor.getReport({ refresh: true });`,
    );
    expect(output.match(/Reporting from the source alone/g)).toHaveLength(1);
    expect(result.witnesses).toEqual(['source']);
    expect(result.diagnostics.map((one) => one.rule)).toContain(DUPLICATE_RULE);
  });
});

it("the root export has the engine's API", async () => {
  const { result } = await script(`
    const [root, api] = ['', '/api'].map((entry) => require('nestjs-doctor-module' + entry));
    return {
      missing: Object.keys(api).filter((name) => !root[name]),
      rules: rules(await root.diagnose('.')),
      rejects: await root.diagnoseMonorepo('nowhere').catch((error) => error instanceof root.ValidationError),
    };`);
  expect(result).toEqual({
    missing: [],
    rules: expect.arrayContaining([DUPLICATE_RULE]),
    rejects: true,
  });
});
