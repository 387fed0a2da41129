import * as fs from 'node:fs';
import * as path from 'node:path';
import fc from 'fast-check';
import { BASELINE_FILE, updateBaseline } from '../../lib/engine/config/baseline';
import { explainRule, listRules } from '../../lib/engine/rule/catalog';
import { createScanner, createSession, scan } from '../../lib/engine/session';
import { Evaluator } from '../../lib/static/codebase/evaluate/evaluator';
import { MANIFEST, NO_DEBUGGER, ruleFile } from '../engine/support';
import { exampleOf } from '../support/markdown';
import { writeFiles } from '../support/project';
import {
  appModule,
  cached,
  cacheOf,
  cold,
  filesVisitedBy,
  mail,
  orders,
  outcomeOf,
  packsIn,
  relinks,
  SHOP,
  shop,
  tsconfig,
} from './support';
import { VARIANTS } from './variants';

const CONFIG = 'nestjs-doctor.config.json';
const withPrisma = JSON.stringify({ ...MANIFEST, devDependencies: { prisma: '^6.0.0' } });
const withRules = { [CONFIG]: '{ "customRulesDir": ".rules" }', '.rules/a.ts': NO_DEBUGGER };

/** The same code on other lines. */
const spread = (text: string) => `\n${text.replace(/^(?= *@)/gm, '\n')}`;

/** Each input of a scan: what stands at first, and the edit that must show in the next report. */
const INPUTS = {
  'a source file': [{}, { 'src/mail.ts': mail('evil(text);') }],
  'a new source file': [{}, { 'src/deep/new.ts': 'eval(process.argv[2]);' }],
  'a file that is only imported': [
    {},
    { 'src/mocks/prefix.ts': "export const PREFIX = 'sales!';" },
  ],
  'an import that led nowhere': [
    { 'src/orders.ts': orders(':id').replace('./mocks/prefix', '../../sibling/prefix') },
    { '../sibling/prefix.ts': SHOP['src/mocks/prefix.ts'] },
  ],
  'the manifest': [{}, { 'package.json': JSON.stringify({ ...MANIFEST, name: 'store' }) }],
  'an installed version': [
    {},
    { 'node_modules/@nestjs/core/package.json': '{ "version": "10.4.0" }' },
  ],
  'the tsconfig': [{}, { 'tsconfig.json': tsconfig({ paths: {} }) }],
  'a tsconfig that is extended': [
    { 'tsconfig.json': '{ "extends": "../base.json" }', '../base.json': tsconfig() },
    { '../base.json': tsconfig({ emitDecoratorMetadata: false }) },
  ],
  'a new config': [{}, { [CONFIG]: '{ "rules": { "security/no-eval": false } }' }],
  'a new baseline': [{}, { [BASELINE_FILE]: '{ "version": 1, "findings": [] }' }],
  'a new Prisma schema': [
    { 'package.json': withPrisma },
    { 'prisma/schema.prisma': 'model Order {\n  total Int\n}' },
  ],
  'a custom rule': [
    { ...withRules, 'src/mail.ts': mail('debugger;') },
    { '.rules/a.ts': NO_DEBUGGER.replace('A debugger', 'A stopgap') },
  ],
  'what a custom rule imports': [
    {
      ...withRules,
      '.rules/a.ts': `import words from './words.json';\n${ruleFile("judge({ report }) { report({ name: 'x' }, words.text); }")}`,
      '.rules/words.json': '{ "text": "One." }',
    },
    { '.rules/words.json': '{ "text": "Two." }' },
  ],
};

it.each(Object.entries(INPUTS))('a cached report does not outlive %s', async (_, [first, edit]) => {
  const directory = shop(first);
  const before = await cached({ directory });
  expect(await filesVisitedBy({ directory })).toBe(0);

  writeFiles(directory, edit);

  const after = await cached({ directory });
  expect(after).not.toEqual(before);
  expect(after).toEqual(await cold({ directory }));
});

it.each([
  [
    'reads a file itself',
    `import { readFileSync } from 'node:fs';
    ${ruleFile("compilerVisitors: { SourceFile(node, { report }) { report(node, readFileSync(__dirname + '/../node_modules/x/index.d.ts', 'utf8')); } }")}`,
  ],
  [
    'asks for the types of a package',
    ruleFile(
      'check({ sourceFile, report }) { for (const one of sourceFile.getVariableDeclarations()) report({ message: one.getType().getText() }); }',
    ),
  ],
])('a custom rule that %s is run again', async (_, rule) => {
  const directory = shop({
    ...withRules,
    '.rules/a.ts': rule,
    'src/typed.ts': "import { x } from 'x';\nexport const y = x;",
    'node_modules/x/index.d.ts': 'export declare const x: string;',
  });
  const before = await cached({ directory });

  writeFiles(directory, { 'node_modules/x/index.d.ts': 'export declare const x: number;' });

  const after = await cached({ directory });
  expect(after).not.toEqual(before);
  expect(after).toEqual(await cold({ directory }));
});

it('keeps the reports of different options and containers apart', async () => {
  const directory = shop();
  const [app] = (await scan({ directory })).apps;
  const container = { ...app, witnesses: ['container'] };
  const choices = [
    {},
    { overrides: { categories: { security: false } } },
    { container },
    { container: { ...container, routes: [] } },
  ];
  for (const choice of [...choices, ...choices]) {
    expect(await cached({ directory, ...choice })).toEqual(await cold({ directory, ...choice }));
  }
});

it('gives every rule the same from stored file results as from fresh ones', async () => {
  for (const { id } of listRules()) {
    const directory = shop(exampleOf(explainRule(id), 'Bad'));
    const fresh = await cached({ directory });
    const reports = packsIn(cacheOf(directory)).filter((file) => file.endsWith('.report'));
    expect([id, reports.length]).toEqual([id, 1]);
    fs.rmSync(reports[0]);

    expect([id, await cached({ directory })]).toEqual([id, fresh]);
  }
});

it('gives every rule the same from code that has moved, or was mended, as from a fresh scan', async () => {
  for (const { id } of listRules()) {
    const files = { ...SHOP, ...exampleOf(explainRule(id), 'Bad') };
    const directory = shop(files);
    const scanner = createScanner({ directory, cache: false });
    await scanner.scan();

    const sources = Object.entries(files).filter(([name]) => name.endsWith('.ts'));
    writeFiles(directory, Object.fromEntries(sources.map(([name, text]) => [name, spread(text)])));
    expect([id, await outcomeOf(scanner.scan())]).toEqual([id, await cold({ directory })]);

    writeFiles(directory, exampleOf(explainRule(id), 'Good'));
    expect([id, await outcomeOf(scanner.scan())]).toEqual([id, await cold({ directory })]);
  }
});

describe('a rescan', () => {
  async function keepsTheModel(first, edit) {
    const directory = shop(first);
    const scanner = createScanner({ directory, cache: false });
    await scanner.scan();
    writeFiles(directory, edit);
    const expected = await cold({ directory });
    return !(await relinks(async () => expect(await outcomeOf(scanner.scan())).toEqual(expected)));
  }
  const withSymbol = `const KEY = Symbol();\n${appModule('Mail, { provide: KEY, useValue: 1 }')}`;

  it.each([
    ['the body of a method', {}, { 'src/mail.ts': mail('\n\nthis.log(text);') }],
    ['where the routes are', {}, { 'src/orders.ts': spread(orders(':id')) }],
    [
      'where a symbol is',
      { 'src/app.module.ts': withSymbol },
      { 'src/app.module.ts': spread(withSymbol) },
    ],
  ])('keeps the model when only %s changed', async (_, first, edit) => {
    expect(await keepsTheModel(first, edit)).toBe(true);
  });

  it.each([
    ['a route', {}, { 'src/orders.ts': orders('all') }],
    ['what an import leads to', {}, { 'tsconfig.json': tsconfig({ paths: {} }) }],
    ['an imported constant', {}, { 'src/mocks/prefix.ts': "export const PREFIX = 'basket';" }],
  ])('builds the model anew when %s changed', async (_, first, edit) => {
    expect(await keepsTheModel(first, edit)).toBe(false);
  });
});

it('gives cached and watched reports that equal a cold one, after any sequence of edits', async () => {
  const texts = {
    'src/mail.ts': [
      mail(),
      mail('\n\nreturn;'),
      mail('eval(text);'),
      `\n\n${mail('debugger;')}`,
      'class {{',
    ],
    'src/mail/index.ts': [mail(), mail().replace('@Injectable()', '')],
    'src/orders.ts': [
      orders(':id'),
      `// Moved.\n${orders(':id')}`,
      orders('all'),
      orders('latest'),
    ],
    'src/app.module.ts': [appModule('Mail'), appModule(''), `\n${appModule('')}`],
    'src/mocks/prefix.ts': ["export const PREFIX = 'orders';", "export const PREFIX = 'basket';"],
    'tsconfig.json': [
      tsconfig(),
      tsconfig({ paths: { '@shop/*': ['./src/mocks/*'] } }),
      tsconfig({ emitDecoratorMetadata: false }),
      '{ "compilerOptions": ',
    ],
    'package.json': [SHOP['package.json'], withPrisma],
    'prisma/schema.prisma': ['model Order {\n  id Int @id\n}', 'model Order {\n  total Int\n}'],
    '.rules/a.ts': [NO_DEBUGGER, NO_DEBUGGER.replace('A debugger', 'A stopgap')],
    [CONFIG]: [
      withRules[CONFIG],
      '{ "exclude": ["src/mail.ts"] }',
      '{ "rules": { "security/no-eval": { "severity": "info" } } }',
      '{',
    ],
  };
  const sources = ['src/mail.ts', 'src/mail/index.ts', 'src/mocks/mail.ts', 'src/orders.ts'];
  const writes = Object.entries(texts).flatMap(([file, all]) =>
    all.map((text) => ({ file, text })),
  );
  const edit = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...writes) },
    {
      weight: 2,
      arbitrary: fc.record({ file: fc.constantFrom(...Object.keys(texts), BASELINE_FILE) }),
    },
    {
      weight: 2,
      arbitrary: fc.record({ file: fc.constantFrom(...sources), to: fc.constantFrom(...sources) }),
    },
    { weight: 1, arbitrary: fc.constant({ file: BASELINE_FILE, acceptsFindings: true }) },
  );

  async function apply(directory: string, { file, text, to, acceptsFindings }) {
    const [from, target] = [file, to ?? file].map((name) => path.join(directory, name));
    fs.mkdirSync(path.dirname(target), { recursive: true });
    if (text) fs.writeFileSync(from, text);
    else if (to && fs.existsSync(from)) fs.renameSync(from, target);
    else if (acceptsFindings) {
      const { report } = await cold({ directory });
      if (report) updateBaseline(report);
    } else fs.rmSync(from, { force: true });
    return [from, target];
  }

  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 10, maxLength: 10 }), async (edits) => {
      const directory = shop();
      await scan({ directory });
      const [told, untold] = [createScanner({ directory }), createScanner({ directory })];
      for (const one of edits) {
        const changedFiles = await apply(directory, one);
        const expected = await cold({ directory });
        expect(await cached({ directory })).toEqual(expected);
        expect(await cached({ directory })).toEqual(expected);
        expect(await outcomeOf(told.scan({ changedFiles }))).toEqual(expected);
        expect(await outcomeOf(untold.scan())).toEqual(expected);
      }
    }),
    { seed: 6, numRuns: 15 },
  );
});

describe('after changed declarations', () => {
  const first = Object.fromEntries(Object.entries(VARIANTS).map(([file, [text]]) => [file, text]));
  const writes = Object.entries(VARIANTS).flatMap(([file, all]) =>
    all.map((text) => ({ file, text })),
  );

  async function expectColdReports(edits: typeof writes) {
    const directory = shop(first);
    const session = createSession({ directory, cache: false });
    await session.scan();
    for (const { file, text } of edits) {
      writeFiles(directory, { [file]: text });
      const rescanned = await outcomeOf(session.scan({ changedFiles: [`${directory}/${file}`] }));
      expect({ file, text, ...rescanned }).toEqual({ file, text, ...(await cold({ directory })) });
    }
  }

  it('a rescan equals a cold scan, for each edit and its undoing', async () => {
    const edits = writes.filter(({ file, text }) => text !== first[file]);
    await expectColdReports(edits.flatMap((one) => [one, { ...one, text: first[one.file] }]));
  });

  it('a rescan equals a cold scan, for any sequence of them', async () => {
    const edits = fc.array(fc.constantFrom(...writes), { minLength: 25, maxLength: 25 });
    await fc.assert(fc.asyncProperty(edits, expectColdReports), { seed: 17, numRuns: 6 });
  });

  it('a rescan evaluates only what reads the edited file', async () => {
    const directory = shop(first);
    const session = createSession({ directory, cache: false });
    await session.scan();
    const evaluating = jest.spyOn(Evaluator.prototype, 'evaluateAtLoad');

    session.setDocument(`${directory}/src/row.ts`, VARIANTS['src/row.ts'][1]);
    await session.scan();

    const files = evaluating.mock.calls.map(([{ at }]) => path.basename(at.file));
    evaluating.mockRestore();
    expect(files).toEqual(['order.entity.ts', 'row.ts']);
  });
});
