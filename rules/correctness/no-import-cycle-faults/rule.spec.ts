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
const sibling = (use, declaration, from = '.') => ({
  index: `export * from './a'; export * from './b';`,
  a: `import { B } from '${from}'; ${use}`,
  b: declaration,
  'app.module': `import { A } from '.';` + root(`providers: [{ provide: 'a', useValue: A }]`),
});
const FORWARDED = pair('@Inject(forwardRef(() => B)) b: B', '@Inject(forwardRef(() => A)) a: A');

describeWiring(noImportCycleFaults, {
  guilty: [
    [
      'a base class',
      sibling('export class A extends B {}', 'export class B {}'),
      /^fatal: B is still undefined when the declaration of A uses it.*straight from b.ts/,
    ],
    [
      'a decorator',
      sibling('@B() export class A {}', 'export function B() { return Injectable(); }'),
      /^fatal: B is still undefined/,
    ],
    [
      'a list that is spread',
      sibling('export const A = [...B];', 'export const B = [1];'),
      /^fatal: B is still undefined/,
    ],
    [
      'an enum',
      sibling('@Controller(B.Path) export class A {}', `export enum B { Path = 'a' }`),
      /^fatal: B is still undefined/,
    ],
    [
      'a mapped type',
      sibling(
        `import { IntersectionType } from '@nestjs/mapped-types'; export class A extends IntersectionType(B) {}`,
        'export class B {}',
      ),
      /^fatal: B is still undefined/,
    ],
    [
      'a type that is declared further down',
      '@Injectable() class A { constructor(b: B) {} } @Injectable() class B {}' +
        root('providers: [A, B]'),
      /^fatal: B is declared below A.*Move B above A/,
    ],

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
    [
      'a generic class given as a value',
      sibling(
        `import { IntersectionType } from '@nestjs/mapped-types'; export class A extends IntersectionType(B<string>) {}`,
        'export class B<T> {}',
        './b',
      ),
    ],
    [
      'a base class from its own file',
      sibling('export class A extends B {}', 'export class B {}', './b'),
    ],
    [
      'a use that waits for a call',
      sibling('export const A = () => [...B];', 'export const B = [1];'),
    ],
    [
      'a use that allows for undefined',
      sibling('export const A = B?.size;', 'export const B = { size: 1 };'),
    ],
    [
      'a const enum',
      sibling('@Controller(B.Path) export class A {}', `export const enum B { Path = 'a' }`),
    ],
    [
      'a list of a type that is declared further down',
      'class A { @Optional() b: B[]; other: B; } class B {}' + root(''),
    ],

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
