import { testRule } from '../../../lib/engine/rule-tester';
import { appFiles, root } from '../../../test/support/wiring-cases';
import { noMixedNestVersions } from './rule';

const scanWith = (others, files = {}) =>
  testRule(noMixedNestVersions, {
    'package.json': JSON.stringify(
      { dependencies: { '@nestjs/core': '^11.0.0', ...others } },
      null,
      2,
    ),
    ...files,
    ...appFiles(root('')),
  });

it('reports the package that is behind', async () => {
  const findings = await scanWith({ '@nestjs/common': '^10.4.0' });
  expect(findings).toMatchObject([
    { line: 4, help: expect.stringContaining('Install @nestjs/common@11') },
  ]);
});

it('goes by what is installed', async () => {
  const installed = { 'node_modules/@nestjs/common/package.json': '{ "version": "10.4.1" }' };
  expect(await scanWith({ '@nestjs/common': '*' }, installed)).toHaveLength(1);
});

it.each([
  { '@nestjs/config': '^4.0.0' },
  { '@nestjs/common': '^10.0.0 || ^11.0.0' },
  { '@nestjs/common': '11.2.0' },
])('accepts %j', async (dependencies) => {
  expect(await scanWith(dependencies)).toEqual([]);
});
