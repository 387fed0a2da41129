import { testRule } from '../../../lib/engine/rule-tester';
import { appFiles, describeWiring, root } from '../../../test/support/wiring-cases';
import { noErasedDependencies } from './rule';

const needs = (parameter) =>
  `@Injectable() class A { constructor(${parameter}) {} }` + root('providers: [A]');
const withMail = (line) => ({
  mail: '@Injectable() export class Mail {} export interface Options {}',
  a: `${line} @Injectable() export class A { constructor(mail: Mail) {} }`,
  'app.module':
    `import { A } from './a'; import { Mail } from './mail';` + root('providers: [A, Mail]'),
});

describeWiring(noErasedDependencies, {
  guilty: [
    [
      "a base class's type parameter",
      '@Injectable() class Repo {} @Injectable() class Crud<R extends Repo> { constructor(repo: R) {} } @Injectable() class Users extends Crud<Repo> {}' +
        root('providers: [Users, Repo]'),
      /^fatal: `R` is a type parameter/,
    ],
    [
      'an interface that shares its name with a token',
      `interface Clock {} const Clock = Symbol('Clock'); @Injectable() class A { constructor(clock: Clock) {} }` +
        root('providers: [A, { provide: Clock, useValue: {} }]'),
      /^fatal: `Clock` is an interface/,
    ],

    [
      'import type',
      withMail(`import type { Mail } from './mail';`),
      /^fatal: Mail comes in through `import type`/,
    ],
    [
      'an inline type modifier',
      withMail(`import { type Mail } from './mail';`),
      /^fatal: Mail comes in through `import type`/,
    ],
    ['an interface', 'interface Mail {}' + needs('mail: Mail'), /^fatal: `Mail` is an interface/],
    ['a primitive', needs('url: string'), /^fatal: `string` is a primitive/],
    ['a union', 'class B {} class C {}' + needs('x: B | C'), /^fatal: `B \| C` is a union/],
    [
      'an alias of a class',
      'class B {} type C = B;' + needs('x: C'),
      /^fatal: `C` is a type alias.*@Inject\(B\)/,
    ],
    [
      'an optional one that can never be found',
      '@Injectable() class B {} @Injectable() class A { constructor(@Optional() b: Partial<B>) {} }' +
        root('providers: [A, B]'),
      /^`Partial<B>`.*always gets undefined/,
    ],
  ],
  innocent: [
    [
      'a parameter that is named like its type',
      '@Injectable() class Tax {} @Injectable() class A { constructor(private Tax: Tax) {} }' +
        root('providers: [A, Tax]'),
    ],
    [
      'a class that is declared in a function',
      'function make() { @Injectable() class Tax {} @Injectable() class A { constructor(tax: Tax) {} } return [A, Tax]; }' +
        root('providers: make()'),
    ],
    [
      'an explicit token',
      `interface Mail {} @Injectable() class A { constructor(@Inject('m') mail: Mail) {} }` +
        root(`providers: [A, { provide: 'm', useValue: 1 }]`),
    ],
    [
      'a token from a wrapper decorator',
      `const InjectUrl = () => Inject('url'); @Injectable() class A { constructor(@InjectUrl() url: string) {} }` +
        root(`providers: [A, { provide: 'url', useValue: '' }]`),
    ],
    ['an optional primitive', needs('@Optional() url?: string')],
    [
      'a class that a factory builds',
      `@Injectable() class A { constructor(url: string) {} }` +
        root(`providers: [{ provide: A, useFactory: () => new A('') }]`),
    ],
  ],
});

it.each([
  [true, 1],
  [false, 0],
])('with strictNullChecks %s, `Foo | null` gives %i findings', async (strictNullChecks, count) => {
  const compilerOptions = { strictNullChecks, emitDecoratorMetadata: true };
  const files = appFiles(
    '@Injectable() class B {} @Injectable() class A { constructor(b: B | null) {} }' +
      root('providers: [A, B]'),
  );
  expect(
    await testRule(noErasedDependencies, {
      ...files,
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    }),
  ).toHaveLength(count);
});

it('keeps the other names type-only when it fixes the import', async () => {
  const [finding] = await testRule(
    noErasedDependencies,
    appFiles(withMail(`import type { Options, Mail } from './mail';`)),
  );
  expect(finding.fix.edits[0].text).toBe(`import { type Options, Mail } from './mail';`);
});
