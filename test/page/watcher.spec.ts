import * as http from 'node:http';
import * as path from 'node:path';
import { open, openTab, textOf } from './browser';
import { appModule, createApp, HEALTHY, json, main } from '../doors/apps';
import { nestCli, run, start } from '../support/process';
import { packageRoot, writeFiles } from '../support/project';
import { freePort, request } from './running';

const doctor = ['node', path.join(packageRoot, 'dist/lib/cli/bin.js')];
const nestWatch = ['node', nestCli, 'start', '--watch', '--preserveWatchOutput'];
const development = { NODE_ENV: 'development' };
const controller = 'src/users.controller.ts';
const UNPROVIDED = `import { Injectable } from '@nestjs/common';
@Injectable() export class Mailer {}
${HEALTHY.replace('UsersController {', '$& constructor(readonly mailer: Mailer) {}')}`;
const cli = (options = {}) => ({
  'nest-cli.json': json({
    compilerOptions: { plugins: [{ name: 'nestjs-doctor-module', options }] },
  }),
});

it('tells the truth under nest start --watch, through a failed boot and back', async () => {
  const port = await freePort();
  const app = createApp({
    ...cli(),
    'src/main.ts': main.replace('listen(0', `listen(${port}`),
    'src/app.module.ts': appModule('DoctorModule.forRoot()'),
    [controller]: HEALTHY,
  });
  const watcher = start(app, nestWatch, development);
  await watcher.waitFor(/LISTENING/);
  const own = `http://localhost:${port}/__doctor`;
  const page = await open(`${own}#findings`, { expected: /net::ERR_|status of 503/ });
  const says = (text: string) => page.locator('.connection', { hasText: text }).waitFor();
  await says('Live');

  writeFiles(app, { [controller]: `${HEALTHY}export const count: number = 'one';` });
  await says('Out of date');
  await page.getByText(`${controller} has changed since this diagnosis`).waitFor();

  writeFiles(app, { [controller]: UNPROVIDED });
  const [told, printed] = await watcher.waitFor(/fatal [^]*\[Doctor\] Page: (\S+)/);
  await page.waitForURL((url) => url.href.startsWith(`${printed}?`) && url.hash === '#findings');
  await page.getByRole('banner').getByText('Will not boot').waitFor();
  await textOf(page, 'Selected finding', 'Mailer');
  await page.keyboard.press('1');
  expect(await textOf(page, 'Overview', 'Will not boot')).not.toMatch(/Excellent|Good/);
  for (const part of ['.first .finding-link', '.first .remedy'])
    expect(told.replaceAll('`', '')).toContain(await page.locator(part).first().innerText());
  await page.keyboard.press('2');

  writeFiles(app, { [controller]: HEALTHY });
  await page.waitForURL((url) => url.href.startsWith(`${own}#findings`));
  await says('Live');

  // The second save ends the app that the first has started, during its scan.
  await page.evaluate(`alerts = []; new MutationObserver(() => {
    for (const alert of document.querySelectorAll('[role=alert]')) alerts.push(alert.innerText);
  }).observe(document.body, { childList: true, subtree: true })`);
  writeFiles(app, { [controller]: `${HEALTHY}export const first = 1;` });
  await watcher.waitFor(/(LISTENING[^]*){3}/);
  writeFiles(app, { [controller]: `${HEALTHY}export const second = eval(process.argv[2]);` });
  await textOf(page, 'Findings', 'security/no-eval');
  await says('Live');
  expect(await page.evaluate('alerts')).toEqual([]);

  await watcher.stop();
  await says('Not answering');
  await page.keyboard.press('1');
  expect(await textOf(page, 'Overview', 'had booted')).not.toContain('The app boots.');
  expect(page.url()).toContain(own);
});

it("serves --watch --serve on loopback, by the page's rules, and follows each save", async () => {
  const app = createApp({ [controller]: UNPROVIDED });
  const watcher = start(app, [...doctor, '--watch', '--serve'], development);
  const [, url, port] = await watcher.waitFor(/Page: (http:\/\/localhost:(\d+)\S+)/);
  const ask = (to: string, headers: http.OutgoingHttpHeaders = {}, method = 'GET') =>
    request({ host: '127.0.0.1', port, path: `/__doctor${to}`, headers, method, agent: false });

  const html = await ask('/');
  expect(html.headers['content-security-policy']).toContain("frame-ancestors 'none'");
  for (const route of ['', '/data.json', '/status', '/lab/sources.json']) {
    for (const headers of [{ host: 'shop.test' }, { origin: 'http://shop.test' }, { via: 'a' }]) {
      expect((await ask(route, headers)).status).toBe(403);
    }
  }
  expect((await ask('/data.json', {}, 'POST')).status).toBe(404);
  expect((await ask('/beacon/other')).status).toBe(404);
  expect(JSON.parse((await ask('/extras.json')).body).traces).toBeDefined();

  const page = await open(url, { expected: /net::ERR_|status of 500/ });
  await page.getByRole('banner').getByText('Will not boot').waitFor();
  await openTab(page, 'Findings');
  writeFiles(app, { 'nestjs-doctor.config.json': '{' });
  expect(await page.getByRole('alert').innerText()).toContain('nestjs-doctor.config.json');
  writeFiles(app, { 'nestjs-doctor.config.json': '{}', [controller]: HEALTHY });
  await page.locator('.connection', { hasText: 'Watching' }).waitFor();
  expect(await page.getByRole('banner').innerText()).not.toMatch(/will not boot/i);
  await openTab(page, 'Overview');
  expect(await textOf(page, 'Overview', 'Fix first')).not.toContain('The app boots.');
});

it('asks for the token where the run is not evidently development, and is off in production', async () => {
  const app = createApp();
  const watcher = start(app, [...doctor, '--watch', '--serve']);
  const [, url, query] = await watcher.waitFor(/Page: (\S+)(\?token=\w+)/);
  expect((await fetch(`${url}/report.json`)).status).toBe(403);
  expect((await fetch(`${url}/report.json${query}`)).status).toBe(200);
  expect(await run(app, [...doctor, '--watch', '--serve'], { NODE_ENV: 'production' })).toEqual({
    code: 2,
    output: expect.stringContaining('NODE_ENV is "production"'),
  });
});

it.each([
  ['the plugin', { endpoint: false }, ''],
  ['forRoot()', {}, '{ endpoint: false }'],
])('serves no page when %s has endpoint: false', async (_, options, forRoot) => {
  const app = createApp({
    'src/app.module.ts': appModule(`DoctorModule.forRoot(${forRoot})`),
    [controller]: UNPROVIDED,
  });
  // What the Nest CLI calls, without paying for its compiler.
  const plugin = path.join(packageRoot, 'dist/lib/plugin');
  const build = `require(${json(plugin)}).before(${json(options)})`;
  const { output } = await run(app, ['node', '-e', build, '--', 'start', '--watch'], development);
  expect(output).toMatch(/fatal .*Mailer/);
  expect(output).not.toContain('Page:');
});
