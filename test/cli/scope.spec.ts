import * as fs from 'node:fs';
import * as path from 'node:path';
import { createProject, writeFiles } from '../support/project';
import {
  APP,
  commit,
  createApp,
  createRepository,
  doctor,
  evil,
  git,
  placesOf,
  reportIn,
  UNBOOTABLE,
} from './support';

/** Every file and its content, those of git too. */
function stateOf(directory: string) {
  const entries = fs.readdirSync(directory, { withFileTypes: true });
  return entries
    .filter(({ name }) => name !== 'node_modules')
    .map((entry): unknown => {
      const file = path.join(directory, entry.name);
      return [entry.name, entry.isDirectory() ? stateOf(file) : fs.readFileSync(file, 'base64')];
    });
}

it("compares a library's own files with the base too", () => {
  const model = (name: string) => `model ${name} {\n  id Int @id\n}\n`;
  const directory = createRepository({ 'prisma/schema.prisma': model('Cat') });
  commit(directory, { 'prisma/schema.prisma': model('Cat') + model('Dog') });
  expect(reportIn(directory, '--scope changed').diagnostics).toMatchObject([{ entity: 'Dog' }]);
});

describe('on a branch', () => {
  let directory: string;

  beforeAll(() => {
    directory = createRepository({
      'src/kept.ts': evil('kept'),
      'src/gone.ts': evil('gone'),
      'src/é [1].ts': evil('old'),
    });
    git(directory, 'checkout', '-q', 'main');
    commit(directory, { 'src/kept.ts': `${evil('kept')}// changed on main only\n` });
    git(directory, 'checkout', '-q', 'feature');
    git(directory, 'rm', '-q', 'src/gone.ts');
    commit(directory, { 'src/é [1].ts': evil('added') + evil('old'), 'README.md': 'Shop' });
    writeFiles(directory, { 'src/untracked.ts': `// Not added yet.\n\n${evil('fresh')}` });
    // Touched but not changed: git would like to refresh the index.
    fs.utimesSync(path.join(directory, 'src/kept.ts'), 1, 1);
  });

  it.each([
    ['files', ['untracked.ts:3', 'é [1].ts:1', 'é [1].ts:2'], {}],
    ['lines', ['untracked.ts:3', 'é [1].ts:1'], {}],
    ['changed', ['untracked.ts:3', 'é [1].ts:1'], { baselineAvailable: true, fixed: 1 }],
  ])(
    '--scope %s keeps its findings, the whole score, and the repository as it is',
    (mode, places, more) => {
      const before = stateOf(directory);
      const temporary = createProject({}, { installed: false });
      const report = reportIn(directory, `--scope ${mode}`, { TMPDIR: temporary });
      expect(placesOf(report)).toEqual(places);
      expect(report.summary.total).toBe(places.length);
      expect(report.score.value).toBe(64);
      expect(report.scope).toEqual({
        mode,
        baseRef: 'main',
        changedFiles: 2,
        changedFilesTotal: 3,
        ...more,
      });
      expect(stateOf(directory)).toEqual(before);
      expect(fs.readdirSync(temporary).filter((name) => name.startsWith('nest-doctor'))).toEqual(
        [],
      );
    },
  );

  it("takes the base from --base, then GITHUB_BASE_REF, then origin's HEAD", () => {
    const clone = path.join(path.dirname(directory), 'clone');
    git(directory, 'clone', '-q', '.', clone);
    const baseOf = (args: string, env = {}) =>
      reportIn(clone, `--scope files${args}`, env).scope?.baseRef;
    expect(baseOf('')).toBe('origin/feature');
    expect(baseOf('', { GITHUB_BASE_REF: 'main' })).toBe('origin/main');
    expect(baseOf(' --base HEAD~1', { GITHUB_BASE_REF: 'main' })).toBe('HEAD~1');
  });

  it('widens to everything when the base is missing', () => {
    const report = reportIn(directory, '--scope lines --base nope');
    expect(report.scope).toEqual({ mode: 'full', degradedFrom: 'lines' });
    expect(report.diagnostics).toHaveLength(4);
    expect(report.warnings).toEqual([expect.stringContaining('no branch or commit "nope"')]);
  });

  it('widens to the changed files in a shallow clone', () => {
    const clone = path.join(path.dirname(directory), 'shallow');
    git(directory, 'clone', '-q', '--depth=1', '--no-single-branch', `file://${directory}`, clone);
    const report = reportIn(clone, '--scope changed --base main');
    expect(report.scope).toMatchObject({
      mode: 'files',
      degradedFrom: 'changed',
      baselineAvailable: false,
    });
    expect(report.warnings).toEqual([expect.stringContaining('fetch-depth: 0')]);
  });
});

it('warns and reports everything outside a repository, unless a list names the files', () => {
  const directory = createApp({
    'src/a.ts': evil('a'),
    'src/b.ts': evil('b'),
    'list.txt': 'src\\b.ts\r\n\r\ndeleted.ts\r\n',
  });
  expect(doctor(directory, '--scope files')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not a git repository'),
  });
  expect(placesOf(reportIn(directory, '--scope files --changed-files-from list.txt'))).toEqual([
    'b.ts:1',
  ]);
});

it('does not take the lines of a renamed file for changed', () => {
  const text = evil('a') + evil('b') + evil('c');
  const directory = createRepository({ 'src/a.ts': text });
  git(directory, 'mv', 'src/a.ts', 'src/b.ts');
  commit(directory, { 'src/b.ts': text + evil('d') });
  expect(placesOf(reportIn(directory, '--scope lines'))).toEqual(['b.ts:4']);
});

it("judges the base of a project in a subfolder by today's config", () => {
  const root = createProject({ '.gitignore': 'node_modules' });
  const directory = path.join(root, 'services/api');
  const off = '{ "rules": { "security/no-eval": false } }';
  writeFiles(directory, { ...APP, 'src/a.ts': evil('a'), '.nestjs-doctor.json': off });
  git(root, 'init', '-qb', 'master');
  commit(root);
  writeFiles(directory, { 'src/b.ts': evil('b'), '.nestjs-doctor.json': '{}' });
  expect(placesOf(reportIn(root, 'services/api --scope changed'))).toEqual(['b.ts:1']);
});

it('keeps a fatal finding in any scope', () => {
  const directory = createRepository(UNBOOTABLE);
  const { diagnostics } = reportIn(directory, '--scope files');
  expect(diagnostics.map(({ fatal }) => fatal)).toEqual([true]);
});

describe('--staged', () => {
  it('judges the index, not the work tree', () => {
    const directory = createRepository({ 'src/old.ts': evil('old') });
    writeFiles(directory, { 'src/staged.ts': evil('staged'), 'src/clean.ts': 'export {};\n' });
    git(directory, 'add', '-A');
    writeFiles(directory, { 'src/staged.ts': 'export {};\n', 'src/clean.ts': evil('later') });
    const before = stateOf(directory);
    const report = reportIn(directory, '--staged');
    expect(report.diagnostics.map(({ filePath }) => filePath)).toEqual([
      `${directory}/src/staged.ts`,
    ]);
    expect([report.project.root, report.scope?.mode]).toEqual([directory, 'files']);
    expect(stateOf(directory)).toEqual(before);
  });

  it('works before the first commit', () => {
    const directory = createApp({ 'src/a.ts': evil('a') });
    git(directory, 'init', '-q');
    git(directory, 'add', '-A');
    const report = reportIn(directory, '--staged --scope lines');
    expect([placesOf(report), report.warnings]).toEqual([['a.ts:1'], []]);
  });
});
