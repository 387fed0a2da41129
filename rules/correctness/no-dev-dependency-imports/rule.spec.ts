import { testRule } from '../../../lib/engine/rule-tester';
import { noDevDependencyImports } from './rule';

const USES = `import { fake } from 'faker/locale'; fake();`;
const manifest = (more = {}) => ({
  'package.json': JSON.stringify({
    dependencies: { '@nestjs/core': '^11.0.0' },
    devDependencies: { faker: '*', crypto: '*' },
    ...more,
  }),
});
const lock = (faker: object) => ({
  'package-lock.json': JSON.stringify({ packages: { 'node_modules/faker': faker } }),
});
const WEBPACK = { 'nest-cli.json': '{ "compilerOptions": { "webpack": true } }' };

const scan = (code: string, files = {}) =>
  testRule(noDevDependencyImports, {
    ...manifest(),
    'src/main.ts': `import { NestFactory } from '@nestjs/core';
      import { AppModule } from './app.module';
      void NestFactory.create(AppModule);`,
    'src/app.module.ts': `import { Module } from '@nestjs/common';
      import './tools';
      @Module({}) export class AppModule {}`,
    'src/tools.ts': code,
    ...files,
  });

it.each([
  [USES, {}],
  [`import 'faker'; import 'faker/locale';`, {}],
  [`export * from 'faker';`, {}],
  [`import faker = require('faker'); faker.fake();`, {}],
  [`require('faker').seed();`, {}],
  [`const { fake } = require('faker');`, {}],
  [`export const faker = await import('faker');`, {}],
  [USES, lock({ dev: true })],
  [USES, WEBPACK],
  [USES, manifest({ scripts: { build: 'nest build --webpack' } })],
  [USES, manifest({ scripts: { build: 'nest build -b webpack' } })],
])('reports %s with %j', async (code, files) => {
  expect(await scan(code, files)).toMatchObject([
    { subject: 'faker', line: 1, filePath: expect.stringContaining('tools.ts') },
  ]);
});

it.each([
  `import type { Fake } from 'faker'; let a: Fake;`,
  `import { Fake } from 'faker'; let a: Fake;`,
  `import { Fake } from 'faker'; class A { @Input() a: Fake }`,
  `if (process.env.SEED) require('faker');`,
  `const faker = process.env.SEED ? require('faker') : undefined;`,
  `try { require('faker'); } catch {}`,
  `import('faker').catch(() => undefined);`,
  `export const load = () => import('faker');`,
  `import { hash } from 'crypto'; hash();`,
])('accepts %s', async (code) => {
  expect(await scan(code, { 'src/seed.ts': USES })).toEqual([]);
});

it.each([
  manifest({ dependencies: { '@nestjs/core': '*', faker: '*' } }),
  manifest({ peerDependencies: { faker: '*' } }),
  manifest({ dependencies: {}, devDependencies: { '@nestjs/core': '*', faker: '*' } }),
  manifest({ scripts: { build: 'nest build && ncc build dist/main.js' } }),
  lock({ version: '1.0.0' }),
  { ...WEBPACK, 'webpack.config.js': 'module.exports = { externals: [] };' },
  { 'nx.json': '{}' },
])('accepts the import with %j', async (files) => {
  expect(await scan(USES, files)).toEqual([]);
});

it('accepts a peer of @nestjs/core where npm installs it', async () => {
  const peer = manifest({ devDependencies: { rxjs: '*' } });
  expect(await scan(`import 'rxjs';`, peer)).toEqual([]);
  expect(await scan(`import 'rxjs';`, { ...peer, 'yarn.lock': '# yarn' })).toHaveLength(1);
});
