import { testRule } from '../../../lib/engine/rule-tester';
import { appFiles, describeWiring, root } from '../../../test/support/wiring-cases';
import { noCircularModuleDeps } from './rule';

const cycle = (inA, inB) => ({
  a: `import { B } from './b'; @Module({ imports: [${inA}] }) export class A {}`,
  b: `import { A } from './a'; @Module({ imports: [${inB}] }) export class B {}`,
  'app.module': `import { A } from './a';` + root('imports: [A]'),
});
const FORWARDED = cycle('forwardRef(() => B)', 'forwardRef(() => A)');

describeWiring(noCircularModuleDeps, {
  guilty: [
    [
      'two modules that import each other',
      cycle('B', 'A'),
      /^fatal: A → B → A import each other, so A is still undefined when B is declared/,
    ],
    ['forwardRef on the wrong side only', cycle('forwardRef(() => B)', 'A'), /^fatal: /],
    [
      'forwardRef on the side that needs it today',
      cycle('B', 'forwardRef(() => A)'),
      /^A → B → A .*not every import uses forwardRef/,
    ],
    ['a cycle of forwardRefs', FORWARDED, /^A → B → A import each other through forwardRef/],
  ],
  innocent: [
    [
      'a diamond',
      '@Module({}) class C {} @Module({ imports: [C] }) class A {} @Module({ imports: [C] }) class B {}' +
        root('imports: [A, B]'),
    ],
    [
      'two modules of one name',
      {
        a: '@Module({}) export class A {}',
        'app.module':
          `import { A as Inner } from './a'; @Module({ imports: [Inner] }) class A {}` +
          root('imports: [A]'),
      },
    ],
  ],
});

it('makes a cycle of forwardRefs a warning, which the option drops', async () => {
  const files = appFiles(FORWARDED);
  expect(await testRule(noCircularModuleDeps, files)).toMatchObject([{ severity: 'warning' }]);
  expect(
    await testRule(noCircularModuleDeps, files, { options: { ignoreForwardRefCycles: true } }),
  ).toEqual([]);
});

it('does not blame load order for a module that imports itself', async () => {
  expect(
    await testRule(noCircularModuleDeps, appFiles(root('imports: [AppModule]'))),
  ).toMatchObject([
    { severity: 'warning', message: 'AppModule imports itself, which has no effect.' },
  ]);
});

it('does not blame load order for a module that hands itself to a dynamic module', async () => {
  const files = appFiles({
    mail: '@Module({}) export class Mail { static with(imports) { return { module: Mail, imports }; } }',
    'app.module': `import { Mail } from './mail';` + root('imports: [Mail.with([AppModule])]'),
  });
  expect(await testRule(noCircularModuleDeps, files)).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('import each other, so neither') },
  ]);
});
