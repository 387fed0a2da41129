import { testRule } from '../../../lib/engine/rule-tester';
import { appFiles, root } from '../../../test/support/wiring-cases';
import { noDuplicateNestCore } from './rule';

const scanWith = (kind) =>
  testRule(noDuplicateNestCore, {
    'package.json': JSON.stringify({
      [kind]: { audit: '1' },
      peerDependencies: { '@nestjs/core': '^11.0.0' },
    }),
    'node_modules/@nestjs/core/package.json': '{ "version": "11.1.0" }',
    'node_modules/audit/package.json': '{ "dependencies": { "@nestjs/core": "^10.0.0" } }',
    'node_modules/audit/node_modules/@nestjs/core/package.json': '{ "version": "10.4.0" }',
    ...appFiles(root('')),
  });

it('names the second copy', async () => {
  expect(await scanWith('dependencies')).toMatchObject([
    { message: expect.stringContaining('10.4.0 in node_modules/audit/node_modules/@nestjs/core') },
  ]);
});

it('accepts a copy that only a development tool loads', async () => {
  expect(await scanWith('devDependencies')).toEqual([]);
});
