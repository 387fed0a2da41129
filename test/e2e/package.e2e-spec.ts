import { succeed } from '../support/process';
import { packageRoot } from '../support/project';
import { tarball } from './sources';

it('passes publint', async () => {
  expect(await succeed(packageRoot, ['npx', 'publint', '--strict', tarball])).not.toMatch(
    /Errors|Warnings/,
  );
});

it('has types that every kind of module resolution finds', async () => {
  // The others are JSON files, which tools read and nobody imports.
  const entries = ['.', 'api', 'rules', 'testing', 'plugin', 'eslint'];
  const output = await succeed(packageRoot, ['npx', 'attw', tarball, '--entrypoints', ...entries]);
  expect(output).toContain('No problems found');
});

it('holds no tests, fixtures or sources', async () => {
  const files = (await succeed(packageRoot, ['tar', '-tzf', tarball])).trim().split('\n');
  expect(files).toEqual(expect.arrayContaining(['package/dist/lib/index.js', 'package/LICENSE']));
  const stray = /\.(e2e-)?spec\.|\/(test|fixtures|sample-app)\/|(?<!\.d)\.tsx?$/;
  expect(files.filter((name) => stray.test(name))).toEqual([]);
});
