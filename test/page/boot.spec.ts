import { createApp } from '../doors/apps';
import { BOOT_APP } from '../fixtures/boot';
import { compileProject } from '../support/compile';
import { open, openTab, seriousViolations, textOf } from './browser';
import { start } from '../support/process';

it('draws the boot, with the slow steps on the critical chain', async () => {
  const app = createApp({ 'src/app.module.ts': BOOT_APP['src/app.module.ts'] });
  compileProject(app);
  const server = start(app, ['node', 'dist/main.js'], { PLANT: 'slow', NODE_ENV: 'development' });
  const [, url] = await server.waitFor(/Page: (\S+)\n/);
  const page = await open(url);
  await openTab(page, 'Boot');

  const text = await textOf(page, 'Boot', 'Boot took');
  expect(text).toMatch(/CONNECTION factory critical CacheModule src\/app\.module\.ts:\d+ \d\.\d s/);
  expect(text).toMatch(/Cache onModuleInit critical CacheModule src\/app\.module\.ts:24 \d\.\d s/);
  const barOf = async (step: string) =>
    (await page.getByRole('row', { name: step }).locator('.bar span').boundingBox())!;
  const [factory, hook] = [await barOf('CONNECTION factory'), await barOf('Cache onModuleInit')];
  expect(factory.width).toBeGreaterThan(20);
  expect(hook.x).toBeGreaterThan(factory.x + factory.width - 1);
  expect(await seriousViolations(page)).toEqual([]);

  await page.getByLabel('Search steps').fill('consumer');
  expect(await textOf(page, 'Boot', 'Consumer onModuleInit')).not.toContain('CONNECTION factory');
});
