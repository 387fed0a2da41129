import { testRule } from '../../../lib/engine/rule-tester';
import { noUnloadableFiles } from './rule';

const app = (imports: string) => ({
  'src/main.ts': `import { NestFactory } from '@nestjs/core';
    import { AppModule } from './app.module';
    void NestFactory.create(AppModule);`,
  'src/app.module.ts': `import { Module } from '@nestjs/common';
    ${imports}
    @Module({}) export class AppModule {}`,
});
const BROKEN = 'export const a = 1;\nconst = ;';

async function placesIn(files: Record<string, string>) {
  const findings = await testRule(noUnloadableFiles, files);
  return findings.map(({ filePath, line }) => `${filePath.replace(/.*src\//, '')}:${line}`);
}

it.each([
  ['an import', "import { a } from './broken';"],
  ['a barrel', "import './barrel';"],
  ['import()', "export const load = () => import('./broken');"],
])('reports a file that the app reaches through %s', async (_, imports) => {
  const files = { 'src/broken.ts': BROKEN, 'src/barrel.ts': "export * from './broken';" };
  expect(await placesIn({ ...app(imports), ...files })).toEqual(['broken.ts:2']);
});

it.each(['main.ts', 'app.module.ts'])('reports %s itself', async (name) => {
  const files = app('');
  files[`src/${name}`] += '\nconst = ;';
  expect(await placesIn(files)).toEqual([`${name}:4`]);
});

it('calls a merge conflict one, at its first marker', async () => {
  const conflict = 'f(\n<<<<<<< HEAD\n1\n=======\n2\n>>>>>>> other\n);';
  expect(
    await testRule(noUnloadableFiles, { ...app("import './a';"), 'src/a.ts': conflict }),
  ).toMatchObject([
    { line: 2, severity: 'error', message: expect.stringContaining('merge conflict') },
  ]);
});

it('leaves a file that no app reaches, and a marker in a string', async () => {
  const files = { 'src/draft.ts': BROKEN, 'src/a.ts': 'export const a = `\n=======\n`;' };
  expect(await placesIn({ ...app("import './a';"), ...files })).toEqual([]);
});
