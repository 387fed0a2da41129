import * as v from 'valibot';
import { scanInMemory } from '../../lib/engine/scan-memory';
import { defineRule, testRule, ts } from '../../lib/rules';
import { META, messagesOf, service } from './support';

const ruleWith = (id, steps, meta = {}) => defineRule({ meta: { ...META, id, ...meta }, ...steps });
const reportOf = async (rules, files, config?) =>
  (await scanInMemory({ files, rules, config })).report;
const calls = { CallExpression: (node, context) => context.report(node, node.getText()) };

it("derives a rule's scope where it is left out, and gives `check` a file", async () => {
  const checkApp = ({ report }) => report({ name: 'app' }, 'An app.');
  const { diagnostics } = await reportOf(
    [
      ruleWith('app', { checkApp }),
      ruleWith('told', { checkApp }, { scope: 'file' }),
      ruleWith('walk', { compilerVisitors: calls }),
      ruleWith('both', {
        checkApp() {},
        check: ({ filePath, report }) => report({ message: filePath }),
      }),
    ],
    {
      'src/a.ts': "import { Module } from '@nestjs/common';\n@Module({}) export class AppModule {}",
    },
  );

  const scopes = Object.fromEntries(diagnostics.map(({ rule, scope }) => [rule, scope]));
  expect(scopes).toEqual({ app: 'project', told: 'file', walk: 'file', both: 'file' });
  expect(diagnostics.find(({ rule }) => rule === 'both').message).toBe('/project/src/a.ts');
});

describe('the walk', () => {
  it("leaves a subtree out for the rule that said 'skip', and for no other", async () => {
    const skipper = ruleWith('skipper', {
      compilerVisitors: { ...calls, ArrowFunction: () => 'skip' },
    });
    const reader = ruleWith('reader', { visitors: calls });

    const { diagnostics } = await reportOf([skipper, reader], {
      'src/a.ts': 'before();\nconst f = () => [() => 1, inside()];\nafter();',
    });

    expect(diagnostics.map(({ rule, message }) => `${rule} ${message}`)).toEqual([
      'reader before()',
      'skipper before()',
      'reader inside()',
      'reader after()',
      'skipper after()',
    ]);
  });

  it('gives both kinds of visitor the nodes of one parse, keyed by name or number', async () => {
    const seen = [];
    const rule = ruleWith('both', {
      compilerVisitors: { ClassDeclaration: (node) => void seen.push(node) },
      visitors: { [ts.SyntaxKind.ClassDeclaration]: (node) => void seen.push(node.compilerNode) },
    });

    await testRule(rule, 'class A {}');

    expect(seen).toHaveLength(2);
    expect(seen[0]).toBe(seen[1]);
  });

  it('reports a member from its first decorator to its name, under its class', async () => {
    const rule = ruleWith('methods', {
      visitors: { MethodDeclaration: (node, context) => context.report(node, node.getName()) },
    });

    expect(await testRule(rule, 'class A {\n  @Log()\n  run() {\n  }\n}')).toMatchObject([
      { line: 2, column: 3, endLine: 3, endColumn: 6, subject: 'A.run', help: 'Remove it.' },
    ]);
  });

  it('lets a visitor ask for types from another file', async () => {
    const rule = ruleWith('types', {
      visitors: {
        CallExpression: (node, context) => context.report(node, node.getType().getText()),
      },
    });

    const findings = await testRule(rule, {
      'src/a.ts': "import { count } from './b';\ncount();",
      'src/b.ts': 'export const count = () => 1 + 1;',
    });

    expect(messagesOf(findings)).toEqual(['number']);
  });

  it('makes a state only for files that use it, and hands them to judge in path order', async () => {
    const createState = jest.fn(() => ({ names: [] }));
    const rule = ruleWith('states', {
      createState,
      compilerVisitors: {
        ClassDeclaration(node, context) {
          if (node.name.text !== 'Skipped') context.state.names.push(node.name.text);
        },
      },
      async judge({ states, report }) {
        await new Promise((resolve) => setImmediate(resolve));
        report({ name: 'all' }, JSON.stringify(states));
      },
    });

    const findings = await testRule(rule, {
      'src/c.ts': 'class C {} class D {}',
      'src/b.ts': 'class Skipped {}',
      'src/a.ts': 'class A {}',
    });

    expect(messagesOf(findings)).toEqual(['[{"names":["A"]},{"names":["C","D"]}]']);
    expect(createState).toHaveBeenCalledTimes(2);
  });
});

describe('a rule that fails', () => {
  const fail = () => {
    throw new Error('Boom');
  };

  it.each([
    [
      'a visitor throws',
      { compilerVisitors: { ClassDeclaration: fail } },
      'Boom (in src/a.ts and 1 more)',
    ],
    [
      'a visitor is async',
      { visitors: { ClassDeclaration: async () => fail() } },
      'cannot be async',
    ],
    [
      'createState throws',
      { createState: fail, visitors: { SourceFile: (_, c) => void c.state } },
      'Boom',
    ],
    [
      'its state is no JSON',
      {
        createState: () => ({ seen: new Set() }),
        visitors: { SourceFile: (_, c) => void c.state },
      },
      '"seen" is not',
    ],
    ['judge throws', { judge: fail }, 'Boom'],
    ['judge rejects', { judge: async () => fail() }, 'Boom'],
    ['checkApp rejects with a string', { checkApp: () => Promise.reject('Boom') }, 'Boom'],
    ['check rejects', { check: async () => fail() }, 'Boom (in src/a.ts and 1 more)'],
    [
      'it reports no message',
      { check: (context) => context.report({ line: 1 }) },
      'needs a message',
    ],
    [
      'it reports a bad line',
      { check: (context) => context.report({ message: 'x', line: 'one' }) },
      'whole numbers',
    ],
    [
      'it reports on nothing',
      { judge: (context) => context.report(undefined, 'x') },
      'needs an element',
    ],
  ])('is one entry in ruleErrors when %s, and the others finish', async (_, steps, error) => {
    const report = await reportOf(
      [ruleWith('broken', steps), ruleWith('sound', { visitors: calls })],
      {
        'src/a.ts': "import { Module } from '@nestjs/common';\n@Module({}) export class AModule {}",
        'src/b.ts': service('B'),
      },
    );

    expect(report.ruleErrors).toEqual([
      { ruleId: 'broken', error: expect.stringContaining(error) },
    ]);
    expect(messagesOf(report.diagnostics)).toEqual(['Module({})', 'Injectable()']);
  });

  it('is given up on when its promise never settles', async () => {
    jest.useFakeTimers();
    try {
      const pending = reportOf([ruleWith('stuck', { check: () => new Promise(() => {}) })], {
        'src/a.ts': '',
        'src/b.ts': '',
      });
      await jest.advanceTimersByTimeAsync(60_000);

      expect((await pending).ruleErrors).toEqual([
        { ruleId: 'stuck', error: 'It did not finish within 60 seconds. (in src/a.ts)' },
      ]);
    } finally {
      jest.useRealTimers();
    }
  });
});

describe('the config', () => {
  const files = { 'src/a.ts': 'class A { run() { one(); } }\nclass B { run() { two(); } }' };
  const certain = ruleWith('calls', {
    compilerVisitors: {
      CallExpression: (node, context) =>
        context.report(node, { message: node.getText(), severity: 'error' }),
    },
  });
  const limited = ruleWith('limited', {
    options: v.object({ limit: v.optional(v.number(), 3) }),
    judge: ({ options, report }) => report({ name: 'all' }, `limit ${options.limit}`),
  });

  it("puts its severity above the finding's, and that above the rule's", async () => {
    const plain = await reportOf([certain], files);
    const set = await reportOf([certain], files, {
      rules: { calls: { severity: 'info', surfaces: ['cli'] } },
    });

    expect(plain.summary).toMatchObject({ errors: 2, warnings: 0 });
    expect(set.summary).toMatchObject({ errors: 0, info: 2 });
    expect(set.diagnostics[0].surfaces).toEqual(['cli']);
    expect([plain.score.value, set.score.value]).toEqual([22, 100]);
  });

  it.each([
    { rules: { calls: false } },
    { rules: { calls: true }, categories: { correctness: false } },
    { ignore: { rules: ['calls'] } },
    { ignore: { files: ['src/**'] } },
  ])('silences findings with %j, and still counts the file', async (config) => {
    expect(await reportOf([certain], files, config)).toMatchObject({
      diagnostics: [],
      project: { fileCount: 1 },
    });
  });

  it('drops the findings in excluded classes', async () => {
    const report = await reportOf([certain], files, {
      rules: { calls: { excludeClasses: ['A'] } },
    });

    expect(messagesOf(report.diagnostics)).toEqual(['two()']);
  });

  it('fills in and validates options', async () => {
    expect(messagesOf(await testRule(limited, ''))).toEqual(['limit 3']);
    expect(messagesOf(await testRule(limited, '', { options: { limit: 5 } }))).toEqual(['limit 5']);
    await expect(testRule(limited, '', { options: { limit: 'x' } })).rejects.toMatchObject({
      name: 'ConfigurationError',
      message: expect.stringContaining('limited cannot use options.limit'),
    });
    await expect(testRule(limited, '', { options: { limt: 5 } })).rejects.toThrow(
      'Did you mean "limit"?',
    );
  });
});

describe('testRule', () => {
  it('refuses to pass a rule that never saw the code', async () => {
    const rule = ruleWith('calls', { visitors: calls });

    await expect(testRule(rule, 'class {{')).rejects.toThrow('syntax error');
    await expect(testRule(rule, { 'src/a.spec.ts': 'run();' })).rejects.toThrow(
      'None of the files',
    );
    await expect(
      testRule(ruleWith('x', { judge: () => Promise.reject('Boom') }), ''),
    ).rejects.toThrow('x threw: Boom');
    await expect(testRule(ruleWith('x', { visitors: { CallExpresion() {} } }), '')).rejects.toThrow(
      'CallExpression',
    );
  });
});
