import * as fs from 'node:fs';
import { nestCli, run, start, succeed } from '../support/process';
import { writeFiles } from '../support/project';
import {
  appModule,
  AT_DUPLICATE,
  createApp,
  createMonorepo,
  DUPLICATE,
  HEALTHY,
  json,
} from './apps';

// webpack and swc are run by the end-to-end suite, which installs them.
const nest = (...args: string[]) => ['node', nestCli, ...args];
const cli = (options?: object) => ({
  'nest-cli.json': json({
    compilerOptions: { plugins: [{ name: 'nestjs-doctor-module', options }] },
  }),
});

it('reports during a build and changes no emitted code', async () => {
  const app = createApp();
  const emitted = () =>
    fs.readdirSync(`${app}/dist`).map((file) => fs.readFileSync(`${app}/dist/${file}`, 'utf8'));
  await succeed(app, nest('build'));
  const plain = emitted();
  fs.rmSync(`${app}/dist`, { recursive: true });
  writeFiles(app, cli());
  const output = await succeed(app, nest('build'));
  expect(output).toMatch(AT_DUPLICATE);
  expect(output.match(/Score/g)).toHaveLength(1);
  expect(emitted()).toEqual(plain);
});

it("fails the build on request, for a monorepo's faulty app only", async () => {
  const plugins = [{ name: 'nestjs-doctor-module', options: { failOn: 'error' } }];
  const root = createMonorepo({ compilerOptions: { plugins } });
  expect(await run(root, nest('build', 'api'))).toEqual({
    code: 1,
    output: expect.stringMatching(AT_DUPLICATE),
  });
  expect(await succeed(root, nest('build', 'admin'))).toContain('Score');
});

it('lets the build go on when the scan dies', async () => {
  const app = createApp({
    ...cli({ customRulesDir: 'checks' }),
    'checks/a.ts': 'process.exit(3);',
  });
  expect(await succeed(app, nest('build'))).toContain('No report: The scan stopped');
  expect(fs.existsSync(`${app}/dist/main.js`)).toBe(true);
});

it("in watch mode reports each save before Nest's own error, and not again at boot", async () => {
  const app = createApp({
    ...cli({ failOn: 'error' }),
    'src/app.module.ts': appModule('DoctorModule.forRoot()'),
  });
  const watcher = start(app, nest('start', '--watch', '--preserveWatchOutput'), {
    NODE_ENV: 'development',
  });
  const [, url] = await watcher.waitFor(/LISTENING (\S+)/);
  // The boot log waits for the same scan as this request does.
  await fetch(`${url}/__doctor/report.json`);
  await watcher.waitFor(/Page: /);

  const unprovided = `import { Injectable } from '@nestjs/common';
    @Injectable() export class Mailer {}
    ${HEALTHY.replace('UsersController {', '$& constructor(readonly mailer: Mailer) {}')}`;
  writeFiles(app, { 'src/users.controller.ts': unprovided });
  await watcher.waitFor(/\[Doctor\] +fatal .*Mailer[^]*Nest can't resolve/);
  expect(watcher.output().match(/(?<=\] +)\w+(?= .*no-duplicate-routes)/g)).toEqual([
    'error',
    'fixed',
  ]);
  expect(watcher.output().match(/Score/g)).toHaveLength(2);

  watcher.forget();
  writeFiles(app, { 'src/users.controller.ts': DUPLICATE });
  await watcher.waitFor(AT_DUPLICATE);
});
