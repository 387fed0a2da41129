import * as fs from 'node:fs';
import { planRepair } from '../../lib/fix/repair';
import { saveRepair } from '../../lib/fix/save';
import { createScanner, scan } from '../../lib/engine/session';
import { findProjects } from '../../lib/static/project/projects';
import { createProject, type Files } from '../support/project';
import { SAVED_AS } from '../support/saved';
import { projectOf } from './support';

const moduleWith = (modifier: string) => `import { Injectable, Module } from '@nestjs/common';
@Injectable() export class Café {}
@Injectable() export class Menü { constructor(${modifier} café: Café) {} order() { return eval('' + this.café); } }
@Module({ providers: [Café, Menü] })
export class AppModule {}
`;

const create = (files: Files) =>
  createProject({ ...projectOf({}), ...files }, { installed: false });

it.each(
  Object.entries({
    ...SAVED_AS,
    'UTF-8 with CR alone': (text: string) => Buffer.from(text.replaceAll('\n', '\r')),
    'UTF-8 with a stray byte': (text: string) =>
      Buffer.concat([Buffer.from(text), Buffer.from('// \xa9', 'latin1')]),
  }),
)(
  'a file saved as %s has its findings in the same columns, and a fix changes nothing else',
  async (_, save) => {
    const directory = create({ 'src/app.module.ts': save(moduleWith('private')) });
    const scanner = createScanner({ directory, cache: false });
    const diagnosis = await scanner.scan();

    expect(diagnosis.report.warnings).toEqual([]);
    expect(diagnosis.report.diagnostics).toContainEqual(
      expect.objectContaining({ rule: 'security/no-eval', line: 3, column: 87 }),
    );
    const rescan = (overlay) => scanner.scan({ overlay });
    await saveRepair(await planRepair(diagnosis, { directory, rescan }));
    expect(fs.readFileSync(`${directory}/src/app.module.ts`)).toEqual(
      save(moduleWith('private readonly')),
    );
  },
);

it.each([
  ['NFC', 'NFD'],
  ['NFD', 'NFC'],
])('a glob in %s matches a folder in %s', async (globForm, folderForm) => {
  const config = { include: ['src/*.ts', 'crème/**'], ignore: { files: ['crème/brûlée'] } };
  const directory = create({
    'nestjs-doctor.config.json': JSON.stringify(config).normalize(globForm),
    ['crème/kept.ts'.normalize(folderForm)]: 'eval(code);',
    ['crème/brûlée/ignored.ts'.normalize(folderForm)]: 'eval(code);',
  });
  const { report } = await scan({ directory });

  expect(report.diagnostics.map(({ filePath }) => filePath)).toEqual([
    expect.stringMatching(/kept\.ts$/),
  ]);
});

it('reads a workspace file with CR alone', () => {
  const directory = create({
    'pnpm-workspace.yaml': 'packages:\r  - apps/*\r',
    'apps/api/package.json': JSON.stringify({
      name: 'api',
      dependencies: { '@nestjs/core': '^11' },
    }),
  });

  expect(findProjects(directory).projects.map(({ name }) => name)).toContain('api');
});

it('reports the line when the only Nest source has a syntax error', async () => {
  const directory = create({ 'src/main.ts': `${moduleWith('private')} const = ;` });

  expect((await scan({ directory })).report.diagnostics).toMatchObject([
    { rule: 'correctness/no-unloadable-files', line: 6 },
  ]);
});
