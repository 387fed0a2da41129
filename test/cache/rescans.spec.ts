import * as fs from 'node:fs';
import * as path from 'node:path';
import fc from 'fast-check';
import { explainRule, listRules } from '../../lib/engine/rule/catalog';
import { createScanner } from '../../lib/engine/session';
import { keepingReads } from '../../lib/static/project/kept-reads';
import { builtInRules } from '../../rules';
import { MANIFEST } from '../engine/support';
import { exampleOf } from '../support/markdown';
import { createProject, writeFiles } from '../support/project';
import { cold, mail, orders, outcomeOf, SHOP, shop } from './support';

afterEach(() => jest.restoreAllMocks());

/** The rules whose project-wide steps run again after the edit. */
async function rulesRunAfter(edit: Record<string, string>, first = {}) {
  const directory = shop(first);
  const scanner = createScanner({ directory, cache: false });
  await scanner.scan();
  writeFiles(directory, edit);
  const expected = await cold({ directory });
  const spies = builtInRules.flatMap((rule) =>
    (['judge', 'checkApp'] as const)
      .filter((step) => rule[step])
      .map((step) => ({ id: rule.meta.id, spy: jest.spyOn(rule, step) })),
  );

  const changedFiles = Object.keys(edit).map((name) => path.join(directory, name));
  expect(await outcomeOf(scanner.scan({ changedFiles }))).toEqual(expected);

  const ran = spies.filter(({ spy }) => spy.mock.calls.length > 0);
  return ran.length === spies.length ? 'all' : [...new Set(ran.map(({ id }) => id))];
}

describe('a rescan judges again', () => {
  const first = { 'src/mail.ts': mail('return text;') };

  it('nothing when code without findings has only moved', async () => {
    expect(await rulesRunAfter({ 'src/mail.ts': `\n${first['src/mail.ts']}` }, first)).toEqual([]);
  });

  it('the rules that collected something else', async () => {
    const edit = { 'src/mail.ts': mail('this.log(); return text;') };
    const ran = await rulesRunAfter(edit, first);
    expect(ran).toContain('correctness/no-fire-and-forget-async');
    expect(ran).not.toContain('correctness/no-shadowed-routes');
  });

  it.each([
    ['comes', '', 'eval(text);'],
    ['goes', 'eval(text);', ''],
  ])('the rules that asked for a call which %s', async (_, before, after) => {
    const ran = await rulesRunAfter(
      { 'src/mail.ts': mail(after) },
      { 'src/mail.ts': mail(before) },
    );
    expect(ran).toContain('security/no-eval');
    expect(ran).not.toContain('performance/no-sync-io');
  });

  it.each([
    [
      'no rule for a call that it did not select',
      "this.start('a'); this.log();",
      "emit('a')",
      false,
    ],
    ['a rule for an argument of a call that it followed', '', "emit('b')", true],
    ['a rule for a new call on its way', '', "emit('a'); this.log()", true],
  ])('%s', async (_, other, start, isRun) => {
    const files = (otherBody: string, startBody: string) => ({
      'src/app.module.ts': `import { Injectable, Module } from '@nestjs/common';
        import { OnEvent } from '@nestjs/event-emitter';
        @Injectable() export class Jobs {
          @OnEvent('c') hear(): void {}
          other(): void { ${otherBody} }
          onModuleInit(): void { this.events.${startBody}; }
        }
        @Module({ providers: [Jobs] }) export class AppModule {}`,
    });
    const ran = await rulesRunAfter(files(other, start), files('', "emit('a')"));
    expect(ran).not.toBe('all');
    expect(ran.includes('correctness/no-early-events')).toBe(isRun);
  });

  it('a rule whose finding in another file depends on who calls it', async () => {
    const files = (body: string) => ({
      'src/terms.ts': `import { statSync } from 'fs'; export function load() { statSync('a'); }`,
      'src/page.ts': `import { load } from './terms';
        export class Page { onModuleInit() { load(); } show(): void { ${body} } }`,
    });
    const messagesOf = async (body: string) =>
      JSON.stringify(await cold({ directory: shop(files(body)) }));
    expect(await messagesOf('')).not.toContain('statSync() in load()');
    expect(await messagesOf('load();')).toContain('statSync() in load()');

    const ran = await rulesRunAfter({ 'src/page.ts': files('load();')['src/page.ts'] }, files(''));
    expect(ran).toContain('performance/no-sync-io');
    expect(ran).not.toContain('correctness/no-unresolved-dependencies');
  });

  it('the rules with a finding in the file', async () => {
    const ran = await rulesRunAfter({ 'src/orders.ts': `\n${orders(':id')}` });
    expect(ran).toContain('correctness/no-shadowed-routes');
    expect(ran).not.toContain('correctness/no-unresolved-dependencies');
  });

  it('everything when a declaration has changed', async () => {
    expect(await rulesRunAfter({ 'src/orders.ts': orders('all') })).toBe('all');
  });

  it('everything when the Prisma schema has changed', async () => {
    const withPrisma = {
      'package.json': JSON.stringify({ ...MANIFEST, devDependencies: { prisma: '^6.0.0' } }),
      'prisma/schema.prisma': 'model Order {\n  id Int @id\n}',
    };
    const edit = { 'prisma/schema.prisma': 'model Order {\n  total Int\n}' };
    expect(await rulesRunAfter(edit, withPrisma)).toBe('all');
  });
});

it('notices what it was not told of: a manifest, a new file, an imported one', async () => {
  const directory = shop();
  const scanner = createScanner({ directory, cache: false });
  let last = await outcomeOf(scanner.scan());
  for (const edit of [
    { 'node_modules/@nestjs/core/package.json': '{ "version": "10.4.0" }' },
    { 'src/new.ts': 'eval(process.argv[2]);' },
    { 'src/mocks/prefix.ts': "export const PREFIX = 'basket';" },
  ]) {
    writeFiles(directory, edit);
    const next = await outcomeOf(scanner.scan({ changedFiles: [] }));
    expect(next).not.toEqual(last);
    expect((last = next)).toEqual(await cold({ directory }));
  }
});

it('reads a folder again only once it has changed', () => {
  const directory = shop();
  const { list } = keepingReads();
  expect(list(directory)).not.toBe(list(directory));

  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
  fs.utimesSync(directory, 1, 1);
  expect(list(directory)).toBe(list(directory));
  writeFiles(directory, { 'new.ts': '' });
  expect(list(directory)).toContainEqual({ name: 'new.ts', kind: 'file' });
});

it('reads a source again only once it has changed', () => {
  const directory = shop({ 'a.ts': 'one' });
  const file = path.join(directory, 'a.ts');
  const { readSource } = keepingReads();

  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
  fs.utimesSync(file, 1, 1);
  expect(readSource(file)).toBe(readSource(file));
  writeFiles(directory, { 'a.ts': 'two' });
  expect(readSource(file)).toEqual({ text: 'two' });
});

it("equals a cold scan while lines of each rule's example come and go", async () => {
  const picks = fc.sample(fc.noBias(fc.nat()), { seed: 6, numRuns: 2 * listRules().length });
  for (const { id } of listRules()) {
    const example = exampleOf(explainRule(id), 'Bad');
    const directory = shop(example);
    const scanner = createScanner({ directory, cache: false });
    const before = await outcomeOf(scanner.scan());
    const names = Object.keys({ ...SHOP, ...example }).filter((name) => name.endsWith('.ts'));
    const statements = names.flatMap((name) => {
      const file = path.join(directory, name);
      const text = fs.readFileSync(file, 'utf8');
      return [...text.matchAll(/^ {2,}\w.*;\n/gm)].map((match) => ({ file, text, match }));
    });

    for (const pick of picks.splice(0, 2)) {
      const { file, text, match } = statements[pick % statements.length];
      fs.writeFileSync(
        file,
        text.slice(0, match.index) + text.slice(match.index + match[0].length),
      );
      const without = await outcomeOf(scanner.scan({ changedFiles: [file] }));
      expect([id, without]).toEqual([id, await cold({ directory })]);
      fs.writeFileSync(file, text);
      expect([id, await outcomeOf(scanner.scan({ changedFiles: [file] }))]).toEqual([id, before]);
    }
  }
});

it('tells every rule when another project starts to use a class', async () => {
  const manifest = (name) => JSON.stringify({ ...MANIFEST, name });
  const directory = createProject(
    {
      'package.json': JSON.stringify({ workspaces: ['packages/*'] }),
      'packages/api/package.json': manifest('api'),
      'packages/api/src/use.ts': 'export {};',
      'packages/shared/package.json': manifest('shared'),
      'packages/shared/src/spare.ts': `import { Injectable, Module } from '@nestjs/common';
        @Injectable() export class Spare {}
        @Module({}) export class SpareModule {}`,
    },
    { installed: false },
  );
  const scanner = createScanner({ directory, cache: false });
  const rulesOf = async () => (await scanner.scan()).report.diagnostics.map(({ rule }) => rule);
  expect((await rulesOf()).sort()).toEqual([
    'correctness/injectable-must-be-provided',
    'performance/no-orphan-modules',
  ]);

  writeFiles(directory, {
    'packages/api/src/use.ts':
      "import { SpareModule } from '../../shared/src/spare';\nvoid SpareModule;",
  });

  expect(await rulesOf()).toEqual(['correctness/injectable-must-be-provided']);
});
