import * as fs from 'node:fs';
import { run, start, succeed } from '../support/process';
import { writeFiles } from '../support/project';
import { createFreshApp, deploy, editJson, type Setup } from './fresh-app';

const FAULT = /src\/app\.controller\.ts:\d+.*param-decorator-matches-route/;
const FAULT_IN_FULL = /param-decorator-matches-route[^]*src\/app\.controller\.ts:\d+/;

const withFault = (text: string) =>
  text
    .replace('Controller, Get', '$&, Param')
    .replace(
      '@Get()',
      "@Get('users/:id')\n  user(@Param('userId') id: string): string {\n    return id;\n  }\n\n  $&",
    );

/** The steps follow one another, as a new user's would. */
export function describeEveryDoor(setup: Setup) {
  describe(`Nest ${Object.values(setup).join(', ')}`, () => {
    const isEsm = setup.modules === 'esm';
    const isDev = setup.savedAs === 'dev dependency';
    let app: string;
    let healthy: string;
    const bin = (name: string, ...args: string[]) => [`${app}/node_modules/.bin/${name}`, ...args];
    const saveController = (text: string) => writeFiles(app, { 'src/app.controller.ts': text });

    beforeAll(async () => {
      app = await createFreshApp(setup);
      healthy = fs.readFileSync(`${app}/src/app.controller.ts`, 'utf8');
    });

    it('nest add sets up the app, which has no error or warning before or after', async () => {
      const expectClean = async (...flags: string[]) => {
        const report = JSON.parse(await succeed(app, bin('nest-doctor', '--json', ...flags)));
        expect(report).toMatchObject({
          summary: { errors: 0, warnings: 0 },
          ruleErrors: [],
          warnings: [],
          unknowns: [],
        });
        return report;
      };
      await expectClean();
      await succeed(app, bin('nest', 'add', 'nestjs-doctor-module', '--skip-install'));
      expect(fs.readFileSync(`${app}/src/app.module.ts`, 'utf8')).toContain(
        isDev ? 'imports: [...doctorIfInstalled()]' : 'imports: [DoctorModule.forRoot()]',
      );
      expect((await expectClean('--container')).witnesses).toEqual(['source', 'container']);
      expect(await succeed(app, bin('nest', 'g', 'service', 'mail', '--dry-run'))).toContain(
        'CREATE',
      );
    });

    it('the plugin reports on each save, and boot does not repeat it', async () => {
      const watcher = start(app, bin('nest', 'start', '--watch', '--preserveWatchOutput'));
      await watcher.waitFor(/\[Doctor\] Score \d+\/100/);
      await watcher.waitFor(/Page: /);
      watcher.forget();
      saveController(withFault(healthy));
      await watcher.waitFor(FAULT);
      const [, page] = await watcher.waitFor(/Page: (\S+)/);
      const url = new URL(page!);
      url.pathname += '/report.json';
      expect(await (await fetch(url)).text()).toContain('param-decorator-matches-route');
      expect(watcher.output()).not.toMatch(/\[Nest\].*(Score|param-decorator)/);
    });

    it('the plugin adds nothing to the sources or the build', async () => {
      expect(await succeed(app, bin('nest', 'build'))).toMatch(FAULT);
      const files = ['src', 'dist'].flatMap((folder) => fs.readdirSync(`${app}/${folder}`));
      expect(files.filter((file) => file.startsWith('metadata'))).toEqual([]);
    });

    it('the built app logs its report and serves the page', async () => {
      const server = start(app, ['node', 'dist/main.js'], { NODE_ENV: 'development' });
      await server.waitFor(FAULT);
      const [, page] = await server.waitFor(/Page: (\S+)/);
      const report = await (await fetch(`${page}/report.json`)).json();
      expect(report.witnesses).toEqual(['source', 'container']);
      expect(report.summary).toMatchObject({ errors: 1, warnings: 0 });
      const response = await fetch(page!);
      expect([response.status, response.headers.get('content-type')]).toEqual([
        200,
        expect.stringContaining('html'),
      ]);
    });

    if (isDev) {
      it('the built app boots without dev dependencies, whatever NODE_ENV is', async () => {
        const folder = await deploy(app, setup);
        expect(fs.existsSync(`${folder}/node_modules/nestjs-doctor-module`)).toBe(false);
        for (const NODE_ENV of ['production', 'development', undefined]) {
          const server = start(folder, ['node', 'dist/main.js'], { NODE_ENV });
          const [, url] = await server.waitFor(/LISTENING (\S+)/);
          expect(await (await fetch(url!)).text()).toBe('Hello World!');
          expect((await server.stop()).output).not.toContain('Doctor');
        }
      });
    }

    it('nest g doctor:check and nest-doctor print the finding', async () => {
      const output = await succeed(app, bin('nest', 'g', 'doctor:check'));
      expect(output).toMatch(FAULT_IN_FULL);
      expect(output).not.toContain('source alone');
      expect(await run(app, ['npx', '--no-install', 'nestjs-doctor-module'])).toEqual({
        code: 1,
        output: expect.stringMatching(FAULT_IN_FULL),
      });
    });

    // Under jest, Nest 12 itself loads only from Node 24.9 on.
    if (isEsm || setup.nest < 12) {
      it(`expectDoctorScore works under ${isEsm ? 'vitest' : 'jest'} and leaves no handle open`, async () => {
        writeFiles(app, { 'src/doctor.spec.ts': doctorSpec(isEsm ? '.js' : '') });
        const runner = isEsm
          ? bin('vitest', 'run', '--reporter=default', '--reporter=hanging-process')
          : bin('jest', '--detectOpenHandles');
        const output = await succeed(app, [...runner, 'doctor.spec']);
        expect(output).toContain('2 passed');
        expect(output).not.toMatch(/open handle|keeping the process|expectDoctorScore:|\[Doctor\]/);
      });
    }

    it('the plugin fails the build on request', async () => {
      editJson(app, 'nest-cli.json', ({ compilerOptions }) => {
        compilerOptions.plugins = [{ name: 'nestjs-doctor-module', options: { failOn: 'error' } }];
      });
      expect(await run(app, bin('nest', 'build'))).toEqual({
        code: 1,
        output: expect.stringMatching(FAULT),
      });
    });
  });
}

const doctorSpec = (extension: string) => `
import { Test } from '@nestjs/testing';
import { DoctorService } from 'nestjs-doctor-module';
import { expectDoctorScore } from 'nestjs-doctor-module/testing';
import { AppModule } from './app.module${extension}';

it('scans a module class', async () => {
  expect((await expectDoctorScore(AppModule, 0)).witnesses).toEqual(['source', 'container']);
  await expect(expectDoctorScore(AppModule, 100)).rejects.toThrow(${FAULT});
}, 120000);

it('scans an application', async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
  const app = await module.createNestApplication().init();
  const report = await expectDoctorScore(app, 0, { maxErrors: 1 });
  expect(report.witnesses).toEqual(['source', 'container']);
  expect((await app.get(DoctorService).getReport()).summary).toEqual(report.summary);
  await app.close();
}, 120000);
`;
