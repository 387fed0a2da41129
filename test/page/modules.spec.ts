import { createProject } from '../support/project';
import { open, openTab, textOf } from './browser';
import { clinic } from './clinic';
import { writeReport } from './running';

const namesake = (folder: string) => `
import { Module } from '@nestjs/common';
import { Column, Entity, ManyToOne, PrimaryColumn } from 'typeorm';
import { Counter } from '../counter';
@Module({ providers: [Counter, { provide: '${folder}', useValue: 1 }] })
export class SharedModule {}
@Entity('${folder}_users')
export class User { @PrimaryColumn() id: number; @Column() ${folder}Name: string; }
@Entity()
export class Note${folder} { @PrimaryColumn() id: number; @ManyToOne(() => User) user: User; }`;

const files = {
  'package.json': clinic['package.json'],
  'tsconfig.json': clinic['tsconfig.json'],
  'src/counter.ts': `import { Injectable } from '@nestjs/common';
@Injectable() export class Counter {}`,
  'src/east/shared.ts': namesake('east'),
  'src/west/shared.ts': namesake('west'),
  'src/main.ts': `
import { forwardRef, Injectable, Module } from '@nestjs/common';
import { APP_GUARD, NestFactory } from '@nestjs/core';
import { SharedModule as East } from './east/shared';
import { SharedModule as West } from './west/shared';

@Injectable() class StaffGuard { canActivate() { return true; } }
@Module({ imports: [forwardRef(() => A)] }) class C {}
@Module({ imports: [C] }) class B {}
@Module({ imports: [C, East] }) class D {}
@Module({ imports: [B, D] }) class A {}
@Module({ imports: [A, West], providers: [{ provide: APP_GUARD, useClass: StaffGuard }] })
class AppModule {}

async function bootstrap() {
  const first = await NestFactory.create(AppModule);
  await first.listen(3000);
  const second = await NestFactory.create(AppModule);
  await second.listen(3001);
}
void bootstrap();`,
};

it('marks every module on a cycle, and tells namesakes apart', async () => {
  const page = await open(`${await writeReport(createProject(files))}#modules`);
  const side = (part) => textOf(page, 'Modules and providers', part);
  const follow = (name, region = 'Modules and providers') =>
    page
      .getByRole('region', { name: region, exact: true })
      .getByRole('link', { name, exact: true })
      .first()
      .press('Enter');

  expect(await side('Import cycles')).toMatch(/A → B → C → A D → C → A → D /);
  expect(await page.locator('.node .note', { hasText: 'cycle' }).count()).toBe(4);
  expect(await page.locator('.edges .cycle').count()).toBe(5);
  const apps = await page.getByLabel('App', { exact: true }).locator('option').allTextContents();
  expect(new Set(apps).size).toBe(2);

  await follow('A');
  expect(await side('All modules')).toMatch(/A → B → C → A A → D → C → A .*IMPORTED BY.* FINDINGS/);
  await follow('← All modules');
  await follow('SharedModule (west)');
  expect(await side('All modules')).toContain("'west'");
  await follow('Counter');
  expect(await side('Scope')).toMatch(
    /the app has 2 instances .* Counter in SharedModule \(east\)/,
  );

  await page.keyboard.press('/');
  await page.keyboard.type('staffg');
  await follow("StaffGuard as 'APP_GUARD'");
  expect(await side('Scope')).toContain('one instance for the whole app');

  await openTab(page, 'Schema');
  await follow('User (west)', 'Entities');
  const entity = await textOf(page, 'Entities', 'All entities');
  expect(entity).toMatch(/westName .*Notewest\.user/);
  expect(entity).not.toContain('east');
});
