import * as fs from 'node:fs';
import { BASELINE_FILE, updateBaseline } from '../../lib/engine/config/baseline';
import { failedGates } from '../../lib/engine/findings/gates';
import { createSession, scan } from '../../lib/engine/session';
import { createProject, packageRoot, writeFiles } from '../support/project';
import { MANIFEST, placesOf } from './support';

const json = JSON.stringify;
const EVAL = 'export const run = (code: string) => eval(code);\n';
const LIBRARY = `import { Module } from '@nestjs/common';\n@Module({})\nexport class LibModule {}`;

/** An app that cannot boot. */
const app = (folder: string, extension = 'ts', imports = '') => ({
  [`${folder}/main.${extension}`]: `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
void NestFactory.createApplicationContext(AppModule);`,
  [`${folder}/app.module.${extension}`]: `import { Injectable, Module } from '@nestjs/common';
${imports}
@Injectable() export class Missing {}
@Injectable() export class Orders { constructor(private readonly missing: Missing) {} }
@Module({ providers: [Orders] }) export class AppModule {}`,
});

const project = (files, manifest = {}) =>
  createProject(
    { 'package.json': json({ ...MANIFEST, ...manifest }), ...files },
    { installed: false },
  );
const workspace = (files) =>
  project(
    {
      'packages/lib/package.json': json({ ...MANIFEST, name: 'lib' }),
      'packages/lib/src/index.ts': LIBRARY,
      ...files,
    },
    { workspaces: ['apps/*', 'packages/*'] },
  );
const reportOf = async (directory, options = {}) =>
  (await scan({ directory, cache: false, ...options })).report;
const only = (report, rule) =>
  placesOf({ ...report, diagnostics: report.diagnostics.filter((one) => one.rule.endsWith(rule)) });

describe('an app that the monorepo does not list as Nest', () => {
  const nestCli = json({
    monorepo: true,
    projects: { lib: { type: 'library', root: 'libs/lib' } },
  });
  it.each([
    [
      'api',
      () => workspace({ 'apps/api/package.json': json({ name: 'api' }), ...app('apps/api/src') }),
    ],
    [
      'apps/gateway',
      () =>
        project({
          'nest-cli.json': nestCli,
          'libs/lib/src/index.ts': LIBRARY,
          ...app('apps/gateway/src'),
        }),
    ],
    [
      'apps/nx',
      () =>
        project({
          'nx.json': '{}',
          'libs/lib/project.json': '{}',
          'libs/lib/lib.module.ts': LIBRARY,
          ...app('apps/nx'),
        }),
    ],
  ])('is scanned as %s', async (name, create) => {
    const directory = create();
    for (const options of [{}, { project: name }]) {
      const { diagnostics } = await reportOf(directory, options);
      expect(diagnostics.filter(({ fatal }) => fatal)).toMatchObject([{ project: name }]);
    }
  });

  it("is only the Nest code in a front end's package, with what that imports", async () => {
    const directory = workspace({
      'apps/web/package.json': json({ name: 'web', dependencies: { react: '19' } }),
      'apps/web/plugin.ts': `import './run';\n${LIBRARY}`,
      'apps/web/run.ts': EVAL,
      'apps/web/src/main.tsx': EVAL,
    });
    expect(only(await reportOf(directory), 'no-eval')).toEqual(['apps/web/run.ts:1']);
  });

  it('is not a front end, nor a folder that the config excludes', async () => {
    const directory = workspace({
      'apps/web/package.json': json({ name: 'web' }),
      'apps/web/src/page.ts': EVAL,
      ...app('examples/demo/src'),
      'nestjs-doctor.config.json': json({ exclude: ['examples'] }),
    });
    expect((await reportOf(directory)).projects.map(({ name }) => name)).toEqual(['lib']);
  });
});

it.each(['mts', 'cts', 'tsx'])('reads an app of .%s files', async (extension) => {
  const directory = workspace({
    'apps/api/package.json': json({ ...MANIFEST, name: 'api' }),
    ...app('apps/api/src', extension),
  });
  expect((await reportOf(directory)).summary.fatal).toBe(1);
});

it("reads the .tsx files that an app imports, and not a front end's", async () => {
  const files = {
    'emails/welcome.tsx': `${EVAL}export const mail = <p />;`,
    'client/page.tsx': EVAL,
  };
  const report = await reportOf(
    project({ ...app('src', 'ts', "import '../emails/welcome';"), ...files }),
  );
  expect(only(report, 'no-eval')).toEqual(['emails/welcome.tsx:1']);
});

describe('the workspace code that an app imports', () => {
  const create = () =>
    workspace({
      'apps/api/package.json': json({ ...MANIFEST, name: 'api' }),
      ...app('apps/api/src', 'ts', "import 'tools';"),
      'packages/tools/package.json': json({ name: 'tools', main: 'src/index.ts' }),
      'packages/tools/src/index.ts': "export * from './run';\nexport * from './spare.module';",
      'packages/tools/src/spare.module.ts': 'export {};',
      'packages/tools/src/run.ts': EVAL,
      'packages/tools/src/unimported.ts': EVAL,
    });
  const evalsIn = ({ diagnostics }) =>
    diagnostics
      .filter(({ rule }) => rule.endsWith('no-eval'))
      .map(({ filePath }) => filePath.split('/').at(-1));

  it.each(['', '/apps/api'])('is covered by a scan of ".%s"', async (folder) => {
    expect(evalsIn(await reportOf(create() + folder))).toEqual(['run.ts']);
  });

  it('is read again by a rescan, and dropped with its import', async () => {
    const root = create();
    const session = createSession({ directory: `${root}/apps/api`, cache: false });
    await session.scan();
    writeFiles(root, { 'packages/tools/src/spare.module.ts': EVAL });
    expect(evalsIn((await session.scan({ changedFiles: [] })).report)).toEqual([
      'run.ts',
      'spare.module.ts',
    ]);
    writeFiles(root, app('apps/api/src'));
    expect(evalsIn((await session.scan()).report)).toEqual([]);
  });
});

describe('a file with a merge conflict', () => {
  const CONFLICT = '<<<<<<< HEAD\n=======\n>>>>>>> other\n';
  const files = { ...app('src', 'ts', "import './run';"), 'src/run.ts': EVAL };

  it('fails any gate, is not excused by the baseline, and keeps its entries there', async () => {
    const directory = project(files);
    const baseline = () => fs.readFileSync(`${directory}/${BASELINE_FILE}`, 'utf8');
    updateBaseline(await reportOf(directory));
    const before = baseline();
    writeFiles(directory, { 'src/run.ts': EVAL + CONFLICT });
    updateBaseline(await reportOf(directory));
    const report = await reportOf(directory);

    expect(before).toContain('src/run.ts');
    expect(baseline()).toContain('no-eval');
    expect(baseline()).not.toContain('no-unloadable-files');
    expect(failedGates(report, { minScore: 0 })).toContain(
      '1 file of the app could not be checked.',
    );
    expect(report.unseen).toEqual({
      files: [
        {
          filePath: `${directory}/src/run.ts`,
          line: 2,
          column: 1,
          reason: 'it has an unresolved merge conflict',
          reached: true,
        },
      ],
    });
  });

  it('is called that when it is the baseline', async () => {
    const directory = project({ ...files, [BASELINE_FILE]: `{\n${CONFLICT}}` });
    await expect(reportOf(directory)).rejects.toThrow(/line 2.*merge conflict\. Take either side/);
  });
});

it('shows the installed version of Nest', async () => {
  const directory = createProject({ 'package.json': json(MANIFEST), ...app('src') });
  const { version } = JSON.parse(
    fs.readFileSync(`${packageRoot}/node_modules/@nestjs/core/package.json`, 'utf8'),
  );
  expect((await reportOf(directory)).project.nestVersion).toBe(version);
});
