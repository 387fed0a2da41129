import * as fs from 'node:fs';
import * as path from 'node:path';
import { run, start, succeed } from '../support/process';
import { createProject, packageRoot } from '../support/project';
import { besideCli } from './apps';

const sample = createProject({});
fs.cpSync(path.join(packageRoot, 'sample-app'), sample, {
  recursive: true,
  filter: (file) => path.basename(file) !== 'node_modules',
});
const npm = (script: string) => ['npm', 'run', script];
const env = { ...besideCli(sample), PORT: '0' };

it('starts with its diagnosis, each planted fault once, and nothing else', async () => {
  const server = start(sample, npm('start:dev'), env);
  const [, page] = await server.waitFor(/Page: (http:\S+\/__doctor)\n/);
  await server.waitFor(/Score \d+\/100[^]*could not see[^]*exports\.controller\.ts/);

  await server.waitFor(/Slow boot: StorageService\.onModuleInit\(\) .*storage\.service\.ts:9\)/);

  const report = await (await fetch(`${page}/report.json`)).json();
  const faults = report.diagnostics
    .filter(({ severity }) => severity !== 'info')
    .map(({ filePath, evidence }) => [path.basename(filePath), evidence]);
  expect(faults.sort()).toEqual([
    ['admin.module.ts', 'source'],
    ['exports.controller.ts', 'container'],
    ['orders.service.ts', 'source'],
    ['reviews.controller.ts', 'both'],
    ['users.controller.ts', 'both'],
  ]);
  expect(report.ruleErrors).toEqual([]);

  const get = (route: string) =>
    fetch(new URL(`/api/${route}`, page), { headers: { 'X-User': 'staff' } });
  expect(await (await get('admin/diagnosis/score')).json()).toEqual(report.score);
  expect((await get('users/me')).status).toBe(400);
  expect((await get('admin/reports/orders')).headers.get('content-type')).toContain('json');
});

it('answers at the other doors', async () => {
  expect(await succeed(sample, npm('check'), env)).toContain('src/admin/exports.controller.ts');
  expect(await run(sample, ['node', path.join(packageRoot, 'dist/lib/cli/bin.js')])).toEqual({
    code: 1,
    output: expect.stringContaining('src/users/users.controller.ts'),
  });
  expect(await succeed(sample, npm('test'))).toContain('2 passed');
});
