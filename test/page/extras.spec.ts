import * as fs from 'node:fs';
import * as path from 'node:path';
import { compileProject } from '../support/compile';
import { open, openTab, seriousViolations, textOf } from './browser';
import { start } from '../support/process';
import { createProject, packageRoot } from '../support/project';

it("shows the sample's traces both ways, and its variables without their values", async () => {
  const sample = createProject({});
  fs.cpSync(path.join(packageRoot, 'sample-app'), sample, {
    recursive: true,
    filter: (file) => path.basename(file) !== 'node_modules',
  });
  compileProject(sample);
  const env = { NODE_ENV: 'development', PORT: '0', EXPORTS_PATH: 'value-of-the-process' };
  const [, url] = await start(sample, ['node', 'dist/main.js'], env).waitFor(/Page: (\S+)\n/);
  expect(await (await fetch(`${url}/report.json`)).json()).not.toHaveProperty('traces');
  const page = await open(url);

  await openTab(page, 'Traces');
  await page.getByRole('link', { name: 'POST /api/orders' }).click();
  expect(await textOf(page, 'Trace', 'MailService.send()')).toMatch(
    /OrdersService\.place\(\).*Table\.insert\(\).*AuthGuard\.canActivate\(\) guard/,
  );
  expect(await seriousViolations(page)).toEqual([]);
  await page.getByRole('link', { name: 'BooksService.findOne()' }).click();
  expect(await textOf(page, 'Trace', 'Reached from')).toContain(
    'POST /api/orders OrdersController.place() → OrdersService.place() → BooksService.findOne()',
  );

  await openTab(page, 'Variables');
  const text = await textOf(page, 'Variables', 'SMTP_URL');
  expect(text).toContain('EXPORTS_PATH has a default set missing from the example src/admin/');
  expect(await seriousViolations(page)).toEqual([]);
  const { env: served } = await (await fetch(`${url}/extras.json`)).json();
  expect(JSON.stringify(served)).not.toMatch(/value-of|smtp:/);
});
