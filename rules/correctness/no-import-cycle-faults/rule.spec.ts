import { testRule } from '../../../lib/engine/rule-tester';
import { appFiles, describeWiring, root } from '../../../test/support/wiring-cases';
import { noImportCycleFaults } from './rule';

const barrel = (index) => ({
  index,
  a: `import { B } from '.'; @Injectable() export class A { constructor(b: B) {} }`,
  b: '@Injectable() export class B {}',
  'app.module': `import { A, B } from '.';` + root('providers: [A, B]'),
});
const pair = (inA, inB) => ({
  a: `import { B } from './b'; @Injectable() export class A { constructor(${inA}) {} }`,
  b: `import { A } from './a'; @Injectable() export class B { constructor(${inB}) {} }`,
  'app.module': `import { A } from './a'; import { B } from './b';` + root('providers: [A, B]'),
});
const FORWARDED = pair('@Inject(forwardRef(() => B)) b: B', '@Inject(forwardRef(() => A)) a: A');

describeWiring(noImportCycleFaults, {
  guilty: [
    [
      'a sibling read through its barrel',
      barrel(`export * from './a'; export * from './b';`),
      /^fatal: B is still undefined.*a.ts → index.ts → a.ts.*straight from b.ts/,
    ],
    [
      'named re-exports too',
      barrel(`export { A } from './a'; export { B } from './b';`),
      /^fatal: B is still undefined/,
    ],
    [
      'two services',
      pair('b: B', 'a: A'),
      /^fatal: A is still undefined when the decorators of B run.*forwardRef/,
    ],
    [
      'a token that the module file declares',
      {
        a: `import { URL } from './app.module'; @Injectable() export class A { constructor(@Inject(URL) url: string) {} }`,
        'app.module':
          `import { A } from './a'; export const URL = 'url';` +
          root(`providers: [A, { provide: URL, useValue: '' }]`),
      },
      /^fatal: 'url' is still undefined/,
    ],
    [
      'an optional dependency, which is silently lost',
      pair('b: B', '@Optional() a: A'),
      /^A is still undefined/,
    ],
  ],
  innocent: [
    ['a barrel in the lucky order', barrel(`export * from './b'; export * from './a';`)],
    ['forwardRef on both sides', FORWARDED],
    [
      'a cycle of types only',
      {
        ...pair('b: B', ''),
        b: `import { A } from './a'; @Injectable() export class B { use(a: A) {} }`,
      },
    ],
  ],
});

it('knows that under ESM the annotation beside a forwardRef throws', async () => {
  const compilerOptions = { module: 'nodenext', emitDecoratorMetadata: true };
  const findings = await testRule(noImportCycleFaults, {
    ...appFiles(FORWARDED),
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  expect(findings).toMatchObject([
    { fatal: true, message: expect.stringContaining('A is not yet initialised') },
  ]);
});
