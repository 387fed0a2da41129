import * as fs from 'node:fs';
import * as path from 'node:path';
import { createProject, writeFiles } from '../../../test/support/project';
import { diskFileSystem } from './disk';
import { findSourceFiles } from './find-files';
import { type FileGlobs, isSourceFile, matchFiles } from './globs';
import { createResolver } from './resolver';

const empty = (names: string[]) => Object.fromEntries(names.map((name) => [name, '']));
const create = (names: string[], name = 'app') =>
  createProject(empty(names), { installed: false, name });
const find = (root: string, globs?: FileGlobs) =>
  findSourceFiles(root, globs).map((file) => path.relative(root, file));

describe('the default globs', () => {
  const kept = [
    'app.config.ts',
    'src/B.ts',
    'src/a.ts',
    'src/build/x.ts',
    'src/contest/x.ts',
    'src/latest.ts',
  ];
  const left = [
    ...['node_modules', 'src/node_modules', 'dist', 'build', 'coverage', '.git', 'src/.cache'],
    ...[
      'test',
      'tests',
      '__tests__',
      '__mocks__',
      '__fixtures__',
      'mock',
      'mocks',
      'seeder',
      'seeders',
    ].flatMap((name) => [name, `src/${name}`]),
  ].map((directory) => `${directory}/x.ts`);
  const suffixes = ['spec', 'test', 'e2e-spec', 'e2e-test', 'd', 'mock', 'seed', 'seeder'];
  left.push(...suffixes.map((suffix) => `src/x.${suffix}.ts`), 'src/x.js', 'x.prisma');

  it.each(['app', 'my app (copy) [1] {a,b} é+!', 'test/dist/.hidden/node_modules/app'])(
    'take the sources, in order, in a folder called %s',
    (name) => {
      const root = create([...left, ...kept], name);
      expect(find(root)).toEqual(kept);
      const takes = isSourceFile(root);
      expect([...left, ...kept].filter((file) => takes(`${root}/${file}`))).toEqual(kept);
    },
  );
});

describe('include and exclude', () => {
  const [group, param, main, old] = [
    'src/(admin)/a.ts',
    'src/[id]/b.ts',
    'src/main.ts',
    'src/old/c.ts',
  ];
  const root = create([
    group,
    param,
    main,
    old,
    'src/main.spec.ts',
    'src/notes.md',
    'tools/t.ts',
    '.gen/g.ts',
    '../sibling/s.ts',
  ]);
  const src = [group, param, main, old];

  it.each<[FileGlobs, string[]]>([
    [{ include: ['src/**/*.ts'] }, src],
    [{ include: ['src'] }, src],
    [{ include: ['./src/'] }, src],
    [{ include: ['src/**'] }, src],
    [{ include: ['.\\src\\**\\*.ts'] }, src],
    [{ include: [`${root}/src/**/*.ts`] }, src],
    [{ include: ['src/*.ts'] }, [main]],
    [{ include: [main] }, [main]],
    [{ include: ['{tools,src/old}/*.ts'] }, [old, 'tools/t.ts']],
    [{ include: ['src/(admin)/**/*.ts', 'src/[id]/*.ts'] }, [group, param]],
    [{ include: ['src/\\[id\\]/*.ts'] }, [param]],
    [{ include: ['src/**/*.ts', '!src/old/**'] }, [group, param, main]],
    [{ include: ['!src'] }, ['tools/t.ts']],
    [{ include: ['.gen/*.ts'] }, ['.gen/g.ts']],
    [{ include: [main, '../sibling/**/*.ts'] }, [main, '../sibling/s.ts']],
    [{ include: [] }, []],
    [{ exclude: ['src/**'] }, ['tools/t.ts']],
    [{ exclude: ['src\\old\\**', 'tools'] }, [group, param, main]],
    [{ exclude: ['src/(admin)', 'src\\[id]', '**/c.ts'] }, [main, 'tools/t.ts']],
    [{ exclude: ['src/**', '!src/old/**'] }, [old, 'tools/t.ts']],
    [{ exclude: [''] }, [...src, 'tools/t.ts']],
  ])('%j', (globs, expected) => {
    expect(find(root, globs)).toEqual(expected);
  });
});

describe('ignore.files', () => {
  it.each([
    ['src/old/**', true],
    ['src\\old\\*.ts', true],
    ['./src/old', true],
    ['**/*.entity.ts', true],
    ['src/ol', false],
    ['old/**', false],
    ['!src/new/**', false],
  ])('%s', (glob, expected) => {
    expect(matchFiles('C:/my [app]', [glob])('C:/my [app]/src/old/a.entity.ts')).toBe(expected);
  });
});

describe('symbolic links', () => {
  it('ends on loops and lists each file once', () => {
    const root = create(['src/a/a.ts', 'src/b/b.ts', '../sibling/other.ts']);
    const links = {
      'src/a/b': '../b',
      'src/b/a': '../a',
      'src/here': '.',
      'src/up': '../..',
      'src/self': 'self',
      'src/dangling.ts': 'nowhere.ts',
      'src/again.ts': 'a/a.ts',
    };
    for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, `${root}/${link}`);
    expect(find(root)).toEqual(['src/a/a.ts', 'src/b/b.ts']);
  });

  it('names files as the resolver does, under a linked root', () => {
    const real = create(['src/main.ts', 'src/real/r.ts']);
    writeFiles(path.dirname(real), empty(['outside/o.ts']));
    const root = `${real}-link`;
    fs.symlinkSync(real, root);
    fs.symlinkSync('../../outside', `${real}/src/shared`);
    fs.symlinkSync('real', `${real}/src/alias`);
    const resolve = createResolver(diskFileSystem, root);
    const imported = [
      resolve('../main', `${root}/src/shared/o.ts`),
      resolve('./alias/r', `${root}/src/main.ts`),
      resolve('./shared/o', `${root}/src/main.ts`),
    ];
    expect(find(root)).toEqual(['src/main.ts', 'src/real/r.ts', 'src/shared/o.ts']);
    expect(imported).toEqual(findSourceFiles(root).map((file) => ({ kind: 'file', file })));
  });

  it('gives a file linked from another project its real name', () => {
    const workspaceRoot = create(['api/main.ts', 'lib/l.ts']);
    fs.symlinkSync('../lib', `${workspaceRoot}/api/lib`);
    expect(findSourceFiles(`${workspaceRoot}/api`, {}, { workspaceRoot })).toEqual([
      `${workspaceRoot}/api/main.ts`,
      `${workspaceRoot}/lib/l.ts`,
    ]);
  });
});
