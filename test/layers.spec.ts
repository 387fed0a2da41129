import * as fs from 'node:fs';
import * as path from 'node:path';
import { ts } from 'ts-morph';
import { packageRoot } from './support/project';

const CORE = ['lib/engine', 'lib/libraries', 'lib/model', 'lib/static'];
const DOORS = ['lib/libraries', ...CORE, 'lib/report', 'lib/runtime', 'lib/workers'];

/** What each folder may import of ours, besides itself. */
const ALLOWED: Record<string, string[]> = {
  'lib/model': [],
  // Descriptions are written in the source side's terms, and use none of its machinery.
  'lib/libraries': [
    'lib/model',
    'lib/static/codebase/declarations',
    'lib/static/codebase/value',
    'lib/static/facts/syntax',
    'lib/static/project/json',
    'lib/static/project/types',
  ],
  'lib/static': ['lib/model', 'lib/libraries'],
  'lib/runtime': ['lib/model', 'lib/libraries/container'],
  'lib/report': ['lib/model'],
  // It sees a project as a rule does, and knows nothing else of the engine.
  'lib/changes': ['lib/model', 'lib/libraries', 'lib/static', 'lib/rule-api', 'rules/support'],
  'lib/engine': ['lib/model', 'lib/libraries', 'lib/static', 'lib/runtime', 'lib/changes', 'rules'],
  'lib/workers': CORE,
  'lib/fix': CORE,
  'lib/git': CORE,
  'lib/editor': [...CORE, 'lib/fix'],
  'lib/container-loader': ['lib/model', 'lib/libraries', 'lib/static', 'lib/runtime'],
  'lib/page': DOORS,
  'lib/eslint': [...CORE, 'lib/editor', 'lib/fix', 'lib/workers'],
  'lib/cli': [...DOORS, 'lib/page', 'lib/fix', 'lib/git', 'lib/container-loader', 'lib/lsp'],
  'lib/lsp': [...CORE, 'lib/workers', 'lib/fix', 'lib/editor', 'lib/report'],
  'lib/module': [...DOORS, 'lib/page'],
  'lib/plugin': [...DOORS, 'lib/page'],
  'lib/schematics': [...DOORS, 'lib/cli', 'lib/container-loader'],
  'lib/testing': DOORS,
  rules: ['lib/rule-api', 'lib/libraries'],
};

const sources = ['lib', 'rules']
  .flatMap((top) =>
    fs
      .readdirSync(path.join(packageRoot, top), { recursive: true, encoding: 'utf8' })
      .map((file) => path.posix.join(top, file.replaceAll('\\', '/'))),
  )
  .filter((file) => /(?<!\.spec|\.d)\.tsx?$/.test(file))
  .map((file) => ({ file, text: fs.readFileSync(path.join(packageRoot, file), 'utf8') }));

const imports = sources.flatMap(({ file, text }) =>
  ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => ({
    file,
    target: fileName.startsWith('.')
      ? path.posix.join(path.posix.dirname(file), fileName)
      : fileName,
  })),
);

const isIn = (file: string, folder: string) => `${file}/`.startsWith(`${folder}/`);
const importsOf = (folder: string) => imports.filter(({ file }) => isIn(file, folder));

it.each(Object.entries(ALLOWED))('%s imports only %j of ours', (folder, allowed) => {
  const ours = importsOf(folder).filter(({ target }) => /^(lib|rules)(\/|$)/.test(target));
  expect(ours.length).toBeGreaterThan(0);
  expect(
    ours.filter(({ target }) => ![folder, ...allowed].some((other) => isIn(target, other))),
  ).toEqual([]);
});

/** The engine's folders and files. Each imports only from those before it, types too. */
const ENGINE = [
  'host',
  'config',
  'rule',
  'plan',
  'parse',
  'link',
  'merge',
  'run',
  'findings',
  'incremental',
  'scan',
  'scan-memory',
  'rule-tester',
  'scan-disk',
  'session',
];

it('has the engine import in one direction', () => {
  const rankOf = (file: string) => ENGINE.indexOf(file.split('/')[2].replace(/\.ts$/, ''));
  const own = sources.filter(({ file }) => isIn(file, 'lib/engine'));
  expect(own.map(({ file }) => file).filter((file) => rankOf(file) < 0)).toEqual([]);
  const inner = importsOf('lib/engine').filter(({ target }) => isIn(target, 'lib/engine'));
  const upward = inner.filter(({ file, target }) => rankOf(target) > rankOf(file));
  expect(upward).toEqual([]);
});

it('has each rule that writes a line number into its words say so', () => {
  const folders = sources
    .filter(({ file, text }) => isIn(file, 'rules') && /\b(atPlace|listName)\(/.test(text))
    .map(({ file }) => path.posix.dirname(file))
    .filter((folder) => folder !== 'rules/support');
  expect(folders.length).toBeGreaterThan(0);
  const saysSo = (folder: string) =>
    sources.some(({ file, text }) => isIn(file, folder) && text.includes('quotesLines: true'));
  expect(folders.filter((folder) => !saysSo(folder))).toEqual([]);
});

it('has a rule for every folder', () => {
  const folders = new Set(sources.flatMap(({ file }) => /^lib\/[^/]+(?=\/)/.exec(file) ?? []));
  expect([...folders].filter((folder) => !(folder in ALLOWED))).toEqual([]);
});

it('keeps the model free of Node, and the source side and the rules free of Nest', () => {
  expect(importsOf('lib/model').filter(({ target }) => target.startsWith('node:'))).toEqual([]);
  const withoutNest = [
    'lib/model',
    'lib/libraries',
    'lib/static',
    'lib/report',
    'lib/cli',
    'rules',
  ].flatMap(importsOf);
  expect(withoutNest.filter(({ target }) => target.startsWith('@nestjs/'))).toEqual([]);
});

it('lets descriptions run in a browser, and without their packages', () => {
  expect(importsOf('lib/libraries').filter(({ target }) => !isIn(target, 'lib'))).toEqual([]);
});

it('never lets the container side touch ts-morph', () => {
  expect(importsOf('lib/runtime').filter(({ target }) => target.includes('ts-morph'))).toEqual([]);
});

it('prints and sets exit codes only in the front doors', () => {
  const inner = sources.filter(({ file }) =>
    ['lib/model', 'lib/static', 'lib/runtime', 'lib/report', 'rules'].some((folder) =>
      isIn(file, folder),
    ),
  );
  const printing = inner.filter(({ text }) =>
    /^[^'`/*\n]*\b(console\.\w+\(|process\.(stdout|stderr|exit))/m.test(text),
  );
  expect(printing.map(({ file }) => file)).toEqual([]);
});
