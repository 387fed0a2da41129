import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { pathToFileURL } from 'node:url';
import { scan } from '../lib/engine/session';
import { SHOP } from './cache/support';
import { createProject, packageRoot } from './support/project';

const script = (name: string) => path.join(packageRoot, 'scripts/bench', name);
const bench = (...args: string[]) =>
  spawnSync(process.execPath, [script('index.mjs'), ...args], { encoding: 'utf8' });

it('measures a folder with two builds, without touching it', () => {
  const directory = createProject(SHOP, { installed: false });
  // This build, behind a ballast by which its rows can be told.
  const other = createProject({
    'dist/lib/cli/bin.js': `globalThis.ballast = Buffer.alloc(400 * 2 ** 20, 1);
      require(${JSON.stringify(path.join(packageRoot, 'dist/lib/cli/bin.js'))});`,
  });

  const flags = ['--runs', '1', '--skip', 'rival,memory,scaling,boot', '--against', other];
  const { stdout, status } = bench(directory, ...flags);

  expect(status).toBe(0);
  expect(stdout).toContain('| app (4 files) |');
  expect(stdout).toMatch(/\| Cold scan \| [\d.]+ s \(CPU [\d.]+ s\), 1?\d\d MB \|/);
  expect(stdout).toMatch(
    /Cold scan: the other build \| .*, [45]\d\d MB; this build takes [\d.]+× \|/,
  );
  expect(stdout).toMatch(/`--scope changed`, cold \| .*; [\d.]+ cold scans \|/);
  expect(stdout).toMatch(/a declaration changed \| \d+ ms \(scan \d+ ms\)/);
  expect(stdout).toMatch(/body changed: the other build \| \d+ ms \(scan \d+ ms\)/);
  expect(stdout).toMatch(/a new constructor parameter \| \d+ ms \(scan \d+ ms\); 1\/[\d.]+ of/);
  expect(fs.readFileSync(path.join(directory, 'src/mail.ts'), 'utf8')).toBe(SHOP['src/mail.ts']);
});

it("counts a process's own peak memory, however large the benchmark has grown", () => {
  const program = `import { measure } from '${pathToFileURL(script('measure.mjs'))}';
    globalThis.ballast = Buffer.alloc(400 * 2 ** 20, 1);
    const holding = (size) => measure(['-p', \`Buffer.alloc(\${size} * 2 ** 20, 1).length\`]).megabytes;
    console.log(holding(150) - holding(0));`;

  const added = Number(execFileSync(process.execPath, ['--input-type=module', '-e', program]));

  expect(added).toBeGreaterThan(130);
  expect(added).toBeLessThan(170);
});

it('names a folder that is not there', () => {
  expect(bench('/no/such/app')).toMatchObject({
    status: 1,
    stderr: 'Error: /no/such/app is not a folder.\n',
  });
});

it('names a checkout that is not built', () => {
  expect(bench('--against', '/no/such/build')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('/no/such/build/dist/lib/cli/bin.js is not there'),
  });
});

it('generates an app that the scan can follow whole, with the faults it plants', async () => {
  const directory = createProject({}, { installed: false });
  const generate = `import { generateApp } from '${pathToFileURL(script('generate.mjs'))}';
    generateApp(process.argv[1], 50);`;
  execFileSync(process.execPath, ['--input-type=module', '-e', generate, directory]);

  const { report } = await scan({ directory, cache: false });

  expect(report).toMatchObject({ unknowns: [], warnings: [], summary: { fatal: 0 } });
  expect(report.project).toMatchObject({ fileCount: 54, moduleCount: 6 });
  expect(report.diagnostics.map(({ rule }) => rule)).toEqual(
    expect.arrayContaining([
      'correctness/no-shadowed-routes',
      'correctness/no-fire-and-forget-async',
    ]),
  );
});
