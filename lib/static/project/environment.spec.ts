import * as fs from 'node:fs';
import { memoryProject } from '../../../test/support/memory-project';
import { createProject } from '../../../test/support/project';
import { diskFileSystem } from './disk';
import { readEnvironment } from './environment';
import { majorOf } from './versions';

type Files = Record<string, string | object>;

function read(files: Files, root = '/repo') {
  const warnings: string[] = [];
  const warn = (message: string) => warnings.push(message);
  return { ...readEnvironment(memoryProject(files), root, { warn }), warnings };
}
const tsconfig = (compilerOptions: object, more = {}) => ({
  'tsconfig.json': { compilerOptions, ...more },
});
const installed = (name: string, version: string, more = {}) => ({
  [`node_modules/${name}/package.json`]: { version, ...more },
});

describe('packages', () => {
  it('are read as installed, else as declared', () => {
    const { name, nestPackages, nestMajor } = read({
      'package.json': {
        name: 'shop',
        dependencies: { '@nestjs/core': '>=10', '@nestjs/common': '^11.0.1', rxjs: '7' },
        peerDependencies: { '@nestjs/jwt': '^10 || ^11' },
      },
      ...installed('@nestjs/core', '12.1.0'),
    });
    expect([name, nestMajor]).toEqual(['shop', 12]);
    expect(nestPackages).toEqual({
      '@nestjs/core': { version: '12.1.0', major: 12, installed: true },
      '@nestjs/common': { version: '11.0.1', major: 11, installed: false },
      '@nestjs/jwt': { version: '10 || ^11', installed: false },
    });
  });

  it.each<[string, string | undefined, Files]>([
    ['installed but undeclared', undefined, installed('@nestjs/core', '10.4.0')],
    [
      "declared by the workspace's root",
      undefined,
      { 'package.json': { workspaces: ['api'], dependencies: { '@nestjs/core': '10' } } },
    ],
    [
      'in the default catalog',
      'catalog:',
      { 'pnpm-workspace.yaml': "catalog:\n  '@nestjs/core': ^10.4.0" },
    ],
    [
      'in a named catalog',
      'catalog:old',
      { 'pnpm-workspace.yaml': "catalogs:\n  old:\n    '@nestjs/core': 10" },
    ],
    [
      "in Bun's catalog",
      'catalog:',
      { 'package.json': { workspaces: { catalog: { '@nestjs/core': '10.x' } } } },
    ],
    [
      'in the workspace',
      'workspace:*',
      {
        'package.json': { workspaces: ['core'] },
        'core/package.json': { name: '@nestjs/core', version: '10.0.0' },
      },
    ],
    ['behind workspace:', 'workspace:^10.1.0', {}],
    ['behind npm:', 'npm:@fork/core@~10.2.0', {}],
  ])('give the Nest major when it is %s', (_, range, files) => {
    const api = { 'api/package.json': { dependencies: { '@nestjs/core': range } } };
    expect(read({ ...files, ...api }, '/repo/api').nestMajor).toBe(10);
  });

  it.each([
    ['^11.0.0-next.1', 11],
    ['~10.2 || 10.4.x', 10],
    ['>=10.0.0 <11.0.0', 10],
    ['10.1.0 - 10.9.0', 10],
    ['<11 >=10', 10],
    ['>10 <12', 11],
    ['^10.0.0 <10.4.0', 10],
    ['^10 || ^12', undefined],
    ['>=10.0.0 <11.1.0', undefined],
    ['>=10', undefined],
    ['*', undefined],
    ['latest', undefined],
    ['catalog:', undefined],
    ['github:nestjs/nest#10', undefined],
  ])('%s allows the one major %s', (range, major) => {
    expect(majorOf(range)).toBe(major);
  });
});

describe('copies of @nestjs/core', () => {
  it('count for a run-time dependency, not for a tool', () => {
    const { coreCopies } = read({
      'package.json': { dependencies: { auth: '1' }, devDependencies: { tool: '1' } },
      ...installed('@nestjs/core', '11.0.0'),
      ...installed('auth', '1.0.0', { dependencies: { '@nestjs/core': '10' } }),
      ...installed('auth/node_modules/@nestjs/core', '10.0.0'),
      ...installed('tool', '1.0.0', { dependencies: { '@nestjs/core': '9' } }),
      ...installed('tool/node_modules/@nestjs/core', '9.0.0'),
    });
    expect(coreCopies.map(({ version }) => version)).toEqual(['11.0.0', '10.0.0']);
  });

  it.each([
    ['a', ['11.0.0']],
    ['b', ['11.0.0', '11.1.0']],
  ])('follow the links of a pnpm store (a library on copy %s)', (copy, versions) => {
    const store = 'node_modules/.pnpm';
    const root = createProject(
      {
        'package.json': '{ "dependencies": { "@nestjs/core": "11", "auth": "1" } }',
        [`${store}/a/node_modules/@nestjs/core/package.json`]: '{ "version": "11.0.0" }',
        [`${store}/b/node_modules/@nestjs/core/package.json`]: '{ "version": "11.1.0" }',
        [`${store}/auth/node_modules/auth/package.json`]:
          '{ "peerDependencies": { "@nestjs/core": "*" } }',
      },
      { installed: false },
    );
    const link = (name: string, target: string) =>
      fs.symlinkSync(`${root}/${store}/${target}`, `${root}/${name}`);
    link('node_modules/@nestjs', 'a/node_modules/@nestjs');
    link('node_modules/auth', 'auth/node_modules/auth');
    link(`${store}/auth/node_modules/@nestjs`, `${copy}/node_modules/@nestjs`);
    expect(readEnvironment(diskFileSystem, root).coreCopies.map(({ version }) => version)).toEqual(
      versions,
    );
  });
});

describe('entry files', () => {
  it.each<[object, string]>([
    [{}, 'src/main.ts'],
    [{ sourceRoot: 'server', entryFile: 'boot' }, 'server/boot.ts'],
    [{ sourceRoot: '.\\server\\', entryFile: 'app/server/boot.js' }, 'server/boot.ts'],
    [{ entryFile: 'gone' }, 'src/main.ts'],
  ])('follow %j', (cli, entry) => {
    const { entryFiles } = read({ 'nest-cli.json': cli, 'src/main.ts': '', 'server/boot.ts': '' });
    expect(entryFiles).toEqual([`/repo/${entry}`]);
  });

  const project = (root: string, more: object) => ({
    root,
    sourceRoot: `${root}/src`,
    compilerOptions: { tsConfigPath: `${root}/own.json` },
    ...more,
  });
  const monorepo = {
    'package.json': {},
    'nest-cli.json': {
      monorepo: true,
      sourceRoot: 'apps/web/src',
      compilerOptions: { webpack: true, tsConfigPath: 'apps/web/own.json' },
      projects: {
        job: project('apps/job', { entryFile: 'run' }),
        web: project('apps/web', {}),
        db: project('libs/db', { type: 'library', entryFile: 'index' }),
      },
    },
    'apps/job/src/run.ts': '',
    'apps/job/own.json': {},
    'apps/web/src/main.ts': '',
    'apps/web/own.json': {},
    'libs/db/src/index.ts': '',
    'libs/db/own.json': {},
  };

  it.each([
    ['', ['apps/web/src/main.ts', 'apps/job/src/run.ts'], 'apps/web'],
    ['/apps/job', ['apps/job/src/run.ts'], 'apps/job'],
    ['/apps/job/src', ['apps/job/src/run.ts'], 'apps/job'],
    ['/libs/db', [], 'libs/db'],
  ])('and the tsconfig of "%s" in a Nest monorepo are its own', (folder, entries, owner) => {
    expect(read(monorepo, `/repo${folder}`)).toMatchObject({
      entryFiles: entries.map((entry) => `/repo/${entry}`),
      compiler: { builder: 'webpack', tsconfigFile: `/repo/${owner}/own.json` },
    });
  });

  it("follow an Nx project's build target", () => {
    const options = { main: 'api/boot.ts', tsConfig: '{projectRoot}/prod.json' };
    const files = {
      'nx.json': {},
      'api/project.json': { targets: { build: { executor: '@nx/webpack:webpack', options } } },
      'api/boot.ts': '',
      'api/prod.json': {},
    };
    expect(read(files, '/repo/api')).toMatchObject({
      entryFiles: ['/repo/api/boot.ts'],
      compiler: { builder: 'webpack', tsconfigFile: '/repo/api/prod.json' },
    });
  });
});

describe('compiler settings', () => {
  const on = { compilerOptions: { emitDecoratorMetadata: true } };
  const build = (script: string) => ({ 'package.json': { scripts: { build: script } } });

  it.each<[string, boolean | undefined, Files]>([
    ['there is no tsconfig', true, {}],
    ['it is not set', false, tsconfig({})],
    ['a base sets it', true, { ...tsconfig({}, { extends: './base' }), 'base.json': on }],
    ['only the build config sets it', true, { ...tsconfig({}), 'tsconfig.build.json': on }],
    [
      'the build config turns it off',
      false,
      {
        'tsconfig.json': on,
        'tsconfig.build.json': {
          extends: './tsconfig.json',
          compilerOptions: { emitDecoratorMetadata: false },
        },
      },
    ],
    [
      'a reference sets it',
      true,
      { ...tsconfig({}, { files: [], references: [{ path: 'api.json' }] }), 'api.json': on },
    ],
    [
      'the build script names the config',
      true,
      { ...tsconfig({}), ...build('rimraf dist && tsc -p prod.json'), 'prod.json': on },
    ],
    ['a base is not installed', undefined, tsconfig({}, { extends: '@team/config' })],
    [
      'a later base is not installed',
      undefined,
      {
        ...tsconfig({}, { extends: ['./off', '@team/config'] }),
        'off.json': { compilerOptions: { emitDecoratorMetadata: false } },
      },
    ],
    ['the tsconfig is malformed', undefined, { 'tsconfig.json': '{ "a" 1 }' }],
    [
      'swc builds',
      undefined,
      { ...tsconfig({}), 'nest-cli.json': { compilerOptions: { builder: { type: 'swc' } } } },
    ],
    ['the build script picks swc', undefined, { ...tsconfig({}), ...build('nest build -b swc') }],
  ])('when %s, emitDecoratorMetadata is %s', (_, expected, files) => {
    expect(read(files).compiler.emitDecoratorMetadata).toBe(expected);
  });

  it("do not blame a package for its workspace's tsconfig", () => {
    const files = {
      ...tsconfig({}),
      'package.json': { workspaces: ['db'] },
      'db/package.json': {},
    };
    expect(read(files, '/repo/db').compiler.emitDecoratorMetadata).toBeUndefined();
  });

  it.each([
    ['^5.7.0', {}, false],
    ['^5.7.0', { strict: true }, true],
    ['^6.0.0', {}, true],
    ['^6.0.0', { strict: false }, false],
    ['^6.0.0', { strict: true, strictNullChecks: false }, false],
  ])('TypeScript %s with %j has strictNullChecks %s', (typescript, options, expected) => {
    const files = { 'package.json': { devDependencies: { typescript } }, ...tsconfig(options) };
    expect(read(files).compiler.strictNullChecks).toBe(expected);
  });

  it.each([
    ['module', 'NodeNext', 'esm'],
    ['module', undefined, 'esm'],
    [undefined, 'nodenext', 'commonjs'],
    ['module', 'CommonJS', 'commonjs'],
  ])('type %s with module %s is %s', (type, module, expected) => {
    expect(read({ 'package.json': { type }, ...tsconfig({ module }) }).compiler.moduleSystem).toBe(
      expected,
    );
  });

  it.each([
    [{ verbatimModuleSyntax: true }, true],
    [{ importsNotUsedAsValues: 'preserve' }, true],
    [{ isolatedModules: true }, false],
  ])('%j keeps unused imports: %s', (options, expected) => {
    expect(read(tsconfig(options)).compiler.keepsUnusedImports).toBe(expected);
  });
});

describe('files that cannot be understood', () => {
  it.each<[Files, string]>([
    [
      { 'package.json': '{\n  "a": 1\n  "b": 2\n}' },
      'package.json was ignored: line 3, column 3: a comma is missing.',
    ],
    [{ 'nest-cli.json': '[]' }, 'nest-cli.json was ignored: it holds no object.'],
    [
      tsconfig({}, { extends: './gone' }),
      'tsconfig.json extends "./gone", which cannot be found: its settings are unknown.',
    ],
  ])('are named with the cause (%#)', (files, warning) => {
    expect(read(files).warnings).toEqual([`/repo/${warning}`]);
  });

  it('give the defaults when their values have the wrong types', () => {
    const { entryFiles, dependencies, compiler } = read({
      'package.json': { name: 1, dependencies: [], workspaces: 3, scripts: null },
      'nest-cli.json': { sourceRoot: 1, projects: { a: null }, compilerOptions: 'swc' },
      'tsconfig.json': { extends: 1, compilerOptions: [], references: [null] },
      'src/main.ts': '',
    });
    expect([entryFiles, dependencies, compiler.builder]).toEqual([
      ['/repo/src/main.ts'],
      {},
      'tsc',
    ]);
  });
});
