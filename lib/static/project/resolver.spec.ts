import * as fs from 'node:fs';
import { memoryProject } from '../../../test/support/memory-project';
import { createProject } from '../../../test/support/project';
import { diskFileSystem } from './disk';
import { createResolver } from './resolver';
import type { FileSystem } from './types';

function resolverOn(system: FileSystem, root: string, scanned = root) {
  const resolve = createResolver(system, scanned);
  return (specifier: string, from = 'src/main.ts') => {
    const target = resolve(specifier, `${root}/${from}`);
    if (target.kind === 'file') return target.file.replace(`${root}/`, '');
    return target.kind === 'package' ? `package ${target.name}` : 'missing';
  };
}

const resolverOf = (files: Record<string, string | object>, root = '/repo') =>
  resolverOn(memoryProject(files, root), root);
const paths = (table: object, more = {}) => ({ compilerOptions: { paths: table, ...more } });

describe.each(['/repo', 'C:/my repo', '//server/share/repo'])('in one project at %s', (root) => {
  const resolve = resolverOf(
    {
      'package.json': {
        dependencies: { '@lib/real': '1' },
        imports: {
          '#db/*': { types: './dist/db/*.d.ts' },
          '#env': './src/a.js',
          '#orm': 'typeorm',
        },
      },
      'tsconfig.json': paths(
        {
          '@lib/*': ['nowhere/*', 'src/*'],
          '@lib/deep/*': ['src/db/*'],
          exact: ['src/a.ts'],
          '@nestjs/*': ['node_modules/@nestjs/*'],
          '*': ['node_modules/*', 'types/*'],
        },
        { baseUrl: '.' },
      ),
      'src.ts': '',
      'src/index.ts': '',
      'src/a.ts': '',
      'src/a/index.ts': '',
      'src/a.service.ts': '',
      'src/view.tsx': '',
      'src/modern.mts': '',
      'src/db/index.ts': '',
      'src/db/pool.ts': '',
      'src/shapes.d.ts': '',
      'src/client/index.d.ts': '',
      'src/client/index.js': '',
      'src/data.json': '{}',
    },
    root,
  );

  it.each([
    ['./a', 'src/a.ts'],
    ['./a/', 'src/a/index.ts'],
    ['.', 'src/index.ts'],
    ['./a.js', 'src/a.ts'],
    ['./a.ts', 'src/a.ts'],
    ['./a.service', 'src/a.service.ts'],
    ['./view.js', 'src/view.tsx'],
    ['./modern.mjs', 'src/modern.mts'],
    ['../src/db', 'src/db/index.ts'],
    ['./shapes', 'src/shapes.d.ts'],
    ['./client', 'missing'],
    ['./data.json', 'missing'],
    ['./gone', 'missing'],
    ['src/db/pool', 'src/db/pool.ts'],
    ['src/gone', 'missing'],
    ['@lib/db', 'src/db/index.ts'],
    ['@lib/deep/pool.js', 'src/db/pool.ts'],
    ['exact', 'src/a.ts'],
    ['@lib/gone', 'missing'],
    ['@lib/real/sub', 'package @lib/real'],
    ['@/unknown', 'missing'],
    ['#db/pool', 'src/db/pool.ts'],
    ['#env', 'src/a.ts'],
    ['#orm', 'package typeorm'],
    ['#gone', 'missing'],
    ['@nestjs/common/enums', 'package @nestjs/common'],
    ['../node_modules/@nestjs/core/injector', 'package @nestjs/core'],
    ['node:fs/promises', 'package fs'],
    ['undeclared', 'package undeclared'],
    ['constructor', 'package constructor'],
  ])('%s is %s', (specifier, expected) => {
    expect(resolve(specifier)).toBe(expected);
  });
});

describe('tsconfigs', () => {
  it.each<[string, Record<string, object>]>([
    [
      'a chain',
      {
        'tsconfig.json': { extends: './c/one' },
        'c/one.json': { extends: '.\\two.json' },
        'c/two.json': paths({ '~/*': ['../src/*'] }),
      },
    ],
    [
      'the last of a list',
      {
        'tsconfig.json': { extends: ['./a.json', './b.json'] },
        'a.json': paths({ '~/*': ['other/*'] }),
        'b.json': paths({ '~/*': ['src/*'] }),
      },
    ],
    [
      'a package',
      {
        'tsconfig.json': { extends: '@team/config' },
        'node_modules/@team/config/package.json': {},
        'node_modules/@team/config/tsconfig.json': paths({ '~/*': ['${configDir}/src/*'] }),
      },
    ],
    [
      'a workspace that is not installed',
      {
        'package.json': { workspaces: ['c'] },
        'tsconfig.json': { extends: 'config/nest' },
        'c/package.json': { name: 'config', exports: { './nest': './n.json' } },
        'c/n.json': paths({ '~/*': ['../src/*'] }),
      },
    ],
    [
      'a baseUrl set further down',
      {
        'tsconfig.json': { extends: './c/a.json', compilerOptions: { baseUrl: 'src' } },
        'c/a.json': paths({ '~/*': ['*'] }),
      },
    ],
    [
      'a loop',
      {
        'tsconfig.json': { extends: './a.json' },
        'a.json': { extends: './tsconfig.json', ...paths({ '~/*': ['src/*'] }) },
      },
    ],
    [
      'a reference',
      {
        'tsconfig.json': { files: [], references: [{ path: './tsconfig.server.json' }] },
        'tsconfig.server.json': paths({ '~/*': ['src/*'] }),
      },
    ],
    [
      'a reference in another folder',
      {
        'tsconfig.json': { files: [], references: [{ path: './c/server.json' }] },
        'c/server.json': paths({ '~/*': ['../src/*'] }),
      },
    ],
    [
      'the one nest-cli.json names',
      {
        'nest-cli.json': { compilerOptions: { tsConfigPath: 'c/prod.json' } },
        'c/prod.json': paths({ '~/*': ['../src/*'] }),
      },
    ],
  ])('give their paths through %s', (_, files) => {
    expect(resolverOf({ ...files, 'src/a.ts': '', 'other/a.ts': '' })('~/a')).toBe('src/a.ts');
  });

  it('apply by the importing file, with the outer one for other aliases', () => {
    const resolve = resolverOf({
      'tsconfig.json': paths({ '@/*': ['libs/*'], '@shared': ['libs/b.ts'] }),
      'libs/b.ts': '',
      'one/tsconfig.json': paths({ '@/*': ['src/*'] }),
      'one/src/a.ts': '',
      'two/tsconfig.app.json': paths({ '@/*': ['src/*'] }),
      'two/src/a.ts': '',
    });
    expect(resolve('@/a', 'one/src/x/y.ts')).toBe('one/src/a.ts');
    expect(resolve('@/a', 'two/src/y.ts')).toBe('two/src/a.ts');
    expect(resolve('@/b', 'one/src/y.ts')).toBe('missing');
    expect(resolve('@shared', 'one/src/y.ts')).toBe('libs/b.ts');
  });

  it('lead from a referenced project to its source', () => {
    const resolve = resolverOf({
      'package.json': {},
      'api/tsconfig.json': { references: [{ path: '../db' }] },
      'db/package.json': { name: '@team/db', main: 'compiled/index.js' },
      'db/tsconfig.json': { compilerOptions: { outDir: 'compiled', rootDir: 'source' } },
      'db/source/index.ts': '',
      'db/source/pool.ts': '',
    });
    expect(resolve('@team/db', 'api/main.ts')).toBe('db/source/index.ts');
    expect(resolve('../db/compiled/pool.js', 'api/main.ts')).toBe('db/source/pool.ts');
  });
});

describe('workspace packages', () => {
  const from = 'apps/api/src/main.ts';
  const workspace = (manifest: object, more = {}) => ({
    'pnpm-workspace.yaml': "packages:\n  - apps/*\n  - 'libs/**'\n",
    'apps/api/package.json': { dependencies: { '@team/db': '*' } },
    'libs/db/package.json': { name: '@team/db', ...manifest },
    'libs/db/src/index.ts': '',
    'libs/db/src/pool/index.ts': '',
    'libs/db/dist/index.js': '',
    'libs/db/dist/index.d.ts': '',
    ...more,
  });

  it.each([
    {},
    { main: 'src/index.ts' },
    { main: 'dist/index.js', types: 'dist/index.d.ts' },
    { main: 'dist/src/index' },
    { exports: { import: './dist/esm/index.mjs', require: './dist/cjs/index.js' } },
    { exports: { '.': './dist/index.js', './*': { default: './dist/*/index.js' } } },
  ])('lead to their source with %j', (manifest) => {
    const resolve = resolverOf(workspace(manifest));
    expect(resolve('@team/db', from)).toBe('libs/db/src/index.ts');
    expect(resolve('@team/db/pool', from)).toBe('libs/db/src/pool/index.ts');
    expect(resolve('@team/db/dist/pool', from)).toBe('libs/db/src/pool/index.ts');
    expect(resolve('@team/db/generated', from)).toBe('package @team/db');
  });

  it('are found when one app is scanned alone', () => {
    const resolve = resolverOn(memoryProject(workspace({})), '/repo', '/repo/apps/api');
    expect(resolve('@team/db', from)).toBe('libs/db/src/index.ts');
  });

  it('give way to a copy from a registry, unless pnpm injected it', () => {
    const copy = { 'apps/api/node_modules/@team/db/package.json': {} };
    const injected = { 'apps/api/package.json': { dependencies: { '@team/db': 'workspace:*' } } };
    expect(resolverOf(workspace({}, copy))('@team/db', from)).toBe('package @team/db');
    expect(resolverOf(workspace({}, { ...copy, ...injected }))('@team/db', from)).toBe(
      'libs/db/src/index.ts',
    );
  });

  it('include a file: dependency, and a package that imports itself', () => {
    const resolve = resolverOf({
      'package.json': {
        name: 'app',
        exports: { './a': './dist/a.js' },
        dependencies: { db: 'file:./vendor/db' },
      },
      'src/a.ts': '',
      'vendor/db/package.json': { main: 'db.js' },
      'vendor/db/db.ts': '',
    });
    expect([resolve('db'), resolve('app/a')]).toEqual(['vendor/db/db.ts', 'src/a.ts']);
  });

  it('are followed through node_modules, but a link out of the repository stays a library', () => {
    const root = createProject({
      'package.json': '{}',
      'db/package.json': '{}',
      'db/index.ts': '',
    });
    fs.symlinkSync('../db', `${root}/node_modules/db`);
    const resolve = resolverOn(diskFileSystem, root);
    expect(resolve('db')).toBe('db/index.ts');
    expect(resolve('nestjs-doctor-module')).toBe('package nestjs-doctor-module');
  });
});

describe.each(['imports', 'exports'])('the conditions of %s', (field) => {
  const [a, b] = ['./dist/a.js', './dist/b.js'];

  it.each([
    [{ worker: b, default: a }, {}, 'src/a.ts'],
    [{ custom: b, node: { import: b, require: a } }, {}, 'src/a.ts'],
    [{ require: b, import: a }, { type: 'module' }, 'src/a.ts'],
    [{ types: './dist/b.d.ts', default: a }, {}, 'src/a.ts'],
    [{ source: './src/a.ts', default: './bundle/all.js' }, {}, 'src/a.ts'],
    [{ development: './src/a.ts', default: a }, {}, 'src/a.ts'],
    [{ development: b, default: a }, {}, 'missing'],
    [{ worker: b, default: a }, { scripts: { job: 'node --conditions=worker dist' } }, 'missing'],
  ])('%j with %j lead to %s', (target, more, expected) => {
    const [key, specifier] = field === 'imports' ? ['#mail', '#mail'] : ['./mail', 'app/mail'];
    const resolve = resolverOf({
      'package.json': { name: 'app', [field]: { [key]: target }, ...more },
      'src/a.ts': '',
      'src/b.ts': '',
    });
    expect(resolve(specifier)).toBe(expected);
  });
});
