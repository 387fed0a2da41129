import { describeSnippets, findingsOf, fixed } from '../../../test/support/snippets';
import { noDuplicateModuleMetadata } from './rule';

const shop = (metadata, before = '') =>
  `class A {} class B {} ${before}\n@Module({ ${metadata} }) class Shop {}`;

describeSnippets(noDuplicateModuleMetadata, {
  guilty: [
    ['a repeat', shop('providers: [A, B, A]'), 'Shop lists A twice in `providers`'],
    ['an alias', shop('exports: [A, Same]', 'const Same = A;'), 'Same twice'],
    ['a spread', shop('controllers: [...shared, A]', 'const shared = [A];'), 'A twice'],
    ['a forwardRef', shop('imports: [A, forwardRef(() => A)]'), 'twice in `imports`'],
    [
      'the same call',
      shop('imports: [TypeOrmModule.forFeature([A]), TypeOrmModule.forFeature([A])]'),
      'forFeature([A]) twice',
    ],
    [
      'a name whose file is not there',
      shop('providers: [Gone, Gone]', `import { Gone } from './gone';`),
      'Gone twice',
    ],
  ],
  innocent: [
    [
      'calls with other arguments',
      shop('imports: [TypeOrmModule.forFeature([A]), TypeOrmModule.forFeature([B])]'),
    ],
    [
      'two global guards',
      shop('providers: [{ provide: APP_GUARD, useClass: A }, { provide: APP_GUARD, useClass: B }]'),
    ],
    [
      'a helper called twice',
      shop('providers: [of(A), of(B)]', 'const of = (type) => ({ provide: type, useValue: 1 });'),
    ],
    ['either branch', shop('providers: [...(process.env.X ? [A] : [A, B])]')],
    [
      'namesakes',
      {
        a: 'export class A {}',
        example: shop('providers: [A, Other]', `import { A as Other } from './a';`),
      },
    ],
  ],
});

it.each([
  ['[A, B, A]', '[A, B]'],
  ['[A, A, B]', '[A, B]'],
  ['[\n  A,\n  A,\n  B,\n]', '[\n  A,\n  B,\n]'],
  ['[\n  A,\n  A\n]', '[\n  A,\n]'],
  ['[A,\n  A, B]', '[A,\n  B]'],
])('fixes %j', async (list, expected) => {
  expect(await fixed(noDuplicateModuleMetadata, shop(`providers: ${list}`))).toContain(
    `providers: ${expected} }`,
  );
});

it.each([
  ['in a constant that others may share', shop('providers: shared', 'const shared = [A, A];')],
  ['that takes the token back', shop('providers: [A, { provide: A, useValue: 1 }, A]')],
  [
    'among the arguments of a call',
    shop('providers: [...list(A, A)]', 'const list = (one, two) => [one, two];'),
  ],
])('does not fix a repeat %s', async (_, code) => {
  expect((await findingsOf(noDuplicateModuleMetadata, code)).map(({ fix }) => fix)).toEqual([
    undefined,
  ]);
});
