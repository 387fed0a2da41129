import * as fs from 'node:fs';
import * as path from 'node:path';
import { builtInRules } from '../rules';
import { codeBlocksOf } from './support/markdown';
import { run, succeed } from './support/process';
import { createProject, packageRoot } from './support/project';

const read = (file: string) => fs.readFileSync(path.join(packageRoot, file), 'utf8');
const pages = fs
  .readdirSync(path.join(packageRoot, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const readme = read('README.md');

it('shows in the README a finding that the sample app really gets', async () => {
  const bin = path.join(packageRoot, 'dist/lib/cli/bin.js');
  const { output } = await run(path.join(packageRoot, 'sample-app'), ['node', bin, '--no-cache']);
  const { code } = codeBlocksOf(readme).find(({ language }) => language === 'text')!;
  const shown = code.trim().split('\n');
  expect(output.split('\n')).toEqual(expect.arrayContaining(shown));
});

it("uses in the README the examples that the pages' tests run", () => {
  const tested = pages.flatMap((page) => codeBlocksOf(read(page))).map(({ code }) => code);
  const examples = codeBlocksOf(readme)
    .filter(({ file }) => file)
    .map(({ code }) => code);
  expect(examples).toHaveLength(2);
  expect(tested).toEqual(expect.arrayContaining(examples));
});

it('never lets a package runner download what it names', async () => {
  const runner = '\\b(npx|bunx|dlx|npm exec) +(-[-a-z]* +)*nest';
  const shipped = [
    'README.md',
    'docs',
    'assets',
    'lib',
    'rules',
    'scripts',
    'sample-app/README.md',
  ];
  const calls = (
    await succeed(packageRoot, ['grep', '-rIhoE', `${runner}[-a-z]*`, ...shipped])
  ).trim();
  expect(new Set(calls.split('\n'))).toEqual(
    new Set(['npx --no-install nest', 'npx --no-install nestjs-doctor-module']),
  );
});

it('lists every page in the README', () => {
  expect(pages.filter((page) => !readme.includes(`](${page})`))).toEqual([]);
});

it.each(['README.md', ...pages])('has no broken link in %s', (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      if (!fs.existsSync(path.join(packageRoot, target))) return true;
      const slugs = [...read(target).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
      return anchor !== undefined && !slugs.includes(anchor);
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

it('names only rules that exist in the table of libraries', () => {
  const rows = read('docs/libraries.md').match(/`[a-z`, -]+` +\|$/gm)!;
  const named = rows.flatMap((row) => row.match(/[a-z-]+/g)!);
  expect(builtInRules.map(({ meta }) => meta.id.split('/')[1])).toEqual(
    expect.arrayContaining(named),
  );
});

it("runs the Node API's example", async () => {
  const [{ file, code }] = codeBlocksOf(read('docs/json.md'));
  const directory = createProject({
    [file]: code,
    'src/a.ts': `import { Injectable } from '@nestjs/common';\nexport const run = (text: string) => eval(text);`,
  });
  expect(await succeed(directory, ['node', file])).toMatch(/^Fair\nsecurity\/no-eval 2\n/);
});
