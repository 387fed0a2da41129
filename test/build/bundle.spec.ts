// The other specs mostly run the engine from source. Users get the bundle, with its own parser.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { BESIDE_THE_BUNDLE } from '../../lib/engine/incremental/cache/stamp';
import { explainRule, listRules } from '../../lib/engine/rule/catalog';
import { cold, outcomeOf, shop } from '../cache/support';
import { ruleFile } from '../engine/support';
import { exampleOf } from '../support/markdown';
import { packageRoot } from '../support/project';

const SCAN = path.join(packageRoot, 'dist/lib/engine/session.js');
const built = (directory: string) => outcomeOf(require(SCAN).scan({ directory, cache: false }));

it("gives what the source gives, on every rule's examples", async () => {
  for (const { id } of listRules()) {
    for (const heading of ['Bad', 'Good'] as const) {
      const directory = shop(exampleOf(explainRule(id), heading));
      expect([id, await built(directory)]).toEqual([id, await cold({ directory })]);
    }
  }
});

it("parses to the whole compiler's trees and errors", async () => {
  const rule = `import { createHash } from 'node:crypto';
    ${ruleFile(`compilerVisitors: { SourceFile(file, { report }) {
      const hash = createHash('sha256');
      (function add(node) {
        hash.update(JSON.stringify([node.kind, node.flags, node.getStart(), node.end, node.text]));
        node.forEachChild(add);
      })(file);
      report(file, hash.digest('hex'));
    } }`)}`;
  const ours = ['lib/static/facts', 'lib/engine', 'lib/module', 'lib/page/ui'].flatMap((folder) =>
    fs
      .readdirSync(path.join(packageRoot, folder))
      .filter((name) => /(?<!\.spec)\.tsx?$/.test(name))
      .map((name) => [
        `src/${folder}/${name}`,
        fs.readFileSync(`${packageRoot}/${folder}/${name}`),
      ]),
  );
  const odd = {
    'src/await.ts': 'export {};\nawait (1 + 2);\nawait [3];\nawait\nfoo();',
    'src/newer.ts':
      'await using a = b!;\nclass C<const T> { static { this.#d ??= 1n } accessor e = /[/]/v; static #d }\nexport default <F>g satisfies H;',
    'src/types.ts':
      'declare module "a" { type B<T> = T extends `${infer U}!` ? { [K in U as K]?: import("c").D } : [e?: 1, ...f: 2[]] }',
    'src/broken.ts': 'const a = `${;\nclass {{',
  };
  const directory = shop({
    ...Object.fromEntries(ours),
    ...odd,
    'nestjs-doctor.config.json': '{ "customRulesDir": ".rules", "include": ["src/**"] }',
    '.rules/a.ts': rule,
  });

  const expected = await cold({ directory });

  const { diagnostics, warnings } = expected.report;
  const trees = diagnostics.filter((finding) => finding.rule.startsWith('custom/'));
  expect(trees.length).toBeGreaterThan(ours.length);
  expect(warnings).toEqual([expect.stringContaining('broken.ts:1:14 has a syntax error')]);
  expect(await built(directory)).toEqual(expected);
});

it('runs no file of ours that the cache would not notice a change in', () => {
  const script = `require(process.argv[1]).scan({ directory: process.argv[2] })
    .then(() => console.log(JSON.stringify(Object.keys(require.cache))))`;
  const loaded = JSON.parse(execFileSync(process.execPath, ['-e', script, SCAN, shop()]).toString())
    .map((file) => path.relative(path.join(packageRoot, 'dist'), file).replaceAll('\\', '/'))
    .filter((file) => !file.startsWith('..'));

  expect(loaded.filter((file) => !BESIDE_THE_BUNDLE.includes(path.posix.dirname(file)))).toEqual([
    'lib/engine/session.js',
    'lib/engine/scan-disk.js',
  ]);
});

it("carries the parser's copyright notice and licence", () => {
  const read = (ending: string) =>
    fs.readFileSync(SCAN.replace(/session\.js$/, `scan-disk.${ending}`), 'utf8');
  expect(read('js')).toContain('Copyright (c) Microsoft Corporation');
  expect(read('LICENSE.txt')).toMatch(/Apache License\s+Version 2\.0/);
});

it('depends on the very ts-morph whose syntax kinds it has built in', () => {
  const read = (file: string) => JSON.parse(fs.readFileSync(path.join(packageRoot, file), 'utf8'));
  expect(read('package.json').dependencies['ts-morph']).toBe(
    read('node_modules/ts-morph/package.json').version,
  );
});
