import { createProject } from '../support/project';
import { open, textOf } from './browser';
import { writeReport } from './running';

const appIn = (name: string, code = '') => ({
  [`apps/${name}/package.json`]: JSON.stringify({ name, dependencies: { '@nestjs/core': '^11' } }),
  [`apps/${name}/src/${name}.controller.ts`]: `import { Controller, Get } from '@nestjs/common';
@Controller('${name}') export class HomeController { @Get() list() {} ${code} }`,
  [`apps/${name}/src/main.ts`]: `import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { HomeController } from './${name}.controller';
@Module({ controllers: [HomeController] }) class AppModule {}
void NestFactory.create(AppModule).then((app) => app.listen(3000));`,
});

it('names the projects where a category is off, and opens each app of one name', async () => {
  const files = {
    'package.json': JSON.stringify({ workspaces: ['apps/*'] }),
    ...appIn('admin'),
    ...appIn('shop', `@Get() again() {}`),
    'apps/admin/nestjs-doctor.config.json': JSON.stringify({ categories: { performance: false } }),
  };
  const report = await writeReport(createProject(files, { name: 'mall' }));
  const page = await open(report);
  expect(await textOf(page, 'Overview', 'Categories')).toMatch(
    /architecture no findings performance no findings · off in admin /,
  );
  expect(await page.locator('.brand strong').innerText()).toBe('mall');
  await page.goto(`${report}#findings?category=performance&project=admin`);
  await page.getByText('Not checked: performance').waitFor();

  for (const [key, region] of [
    ['4', 'Entry points'],
    ['7', 'Trace'],
  ] as const) {
    await page.keyboard.press(key);
    for (const [move, name] of [
      ['End', 'shop'],
      ['Home', 'admin'],
    ]) {
      const choice = page.getByLabel('App', { exact: true });
      await choice.press(move);
      await textOf(page, region, `/${name}`);
      expect(await choice.locator(':checked').textContent()).toContain(`apps/${name}/src/main.ts`);
    }
    await page.keyboard.press('Escape');
  }
});
