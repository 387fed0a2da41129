import { testRule } from '../../../lib/engine/rule-tester';
import { describeSnippets } from '../../../test/support/snippets';
import { noSyncIo } from './rule';

const using = (code) =>
  `import * as fs from 'fs'; import { statSync as stat } from 'node:fs'; ${code}`;

describeSnippets(noSyncIo, {
  guilty: [
    [
      'a method',
      using(`class Terms { text() { return fs.readFileSync('a'); } }`),
      'readFileSync() in Terms.text()',
    ],
    ['a renamed import', using(`export const size = (path) => stat(path).size;`), 'statSync()'],
    [
      'a helper that a request may reach',
      using(
        `class Terms { constructor() { this.load(); } load() { stat('a'); } text() { this.load(); } }`,
      ),
      'Terms.load()',
    ],
    [
      'middleware added at start',
      using(`function bootstrap(app) { app.use(() => stat('a')); }`),
      'statSync()',
    ],
  ],
  innocent: [
    [
      'the start',
      using(
        `stat('a'); function bootstrap() { stat('b'); } const provider = { useFactory: () => stat('c') };`,
      ),
    ],
    [
      'a helper of a hook',
      using(
        `class Terms { onModuleInit() { this.load(); } load() { names.map((name) => stat(name)); } }`,
      ),
    ],
    [
      'a method that only a factory calls, through a structural type',
      using(
        `class Keys { load() { stat('a'); } } const provider = { useFactory: (keys: { load(): void }) => keys.load() };`,
      ),
    ],
    [
      'a lookalike',
      `class Terms { text(cache) { return cache.readFileSync('a') + this.existsSync(); } }`,
    ],
  ],
});

it.each([
  ['a hook', 'src/b.ts', 'class B { onModuleInit() { load(); } }', 0],
  [
    'a hook and a method',
    'src/b.ts',
    'class B { onModuleInit() { load(); } text() { load(); } }',
    1,
  ],
  ['a script', 'src/scripts/b.ts', 'load();', 1],
])('follows callers in other files: %s', async (_, path, code, count) => {
  const files = {
    'src/a.ts': using(`export function load() { stat('a'); }`),
    [path]: `import { load } from '${path.includes('scripts') ? '..' : '.'}/a'; ${code}`,
  };
  expect(await testRule(noSyncIo, files)).toHaveLength(count);
});

it.each([
  ['export function load() { § }', 0],
  [`import { Injectable } from '@nestjs/common'; @Injectable() class Runner { load() { § } }`, 1],
])('judges only providers in a folder of scripts: %s', async (code, count) => {
  const files = { 'src/scripts/a.ts': using(code.replace('§', `fs.readFileSync('a');`)) };
  expect(await testRule(noSyncIo, files)).toHaveLength(count);
});
