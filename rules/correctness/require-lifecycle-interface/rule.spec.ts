import { describeSnippets, findingsOf, fixed } from '../../../test/support/snippets';
import { requireLifecycleInterface } from './rule';

describeSnippets(requireLifecycleInterface, {
  guilty: [
    [
      'a hook',
      `class Cache implements OnModuleInit { onModuleInit() {} onModuleDestroy() {} }`,
      'does not implement OnModuleDestroy',
    ],
    [
      'one on a subclass of a library',
      `class Db extends PrismaClient { onModuleInit() {} }`,
      'OnModuleInit',
    ],
  ],
  innocent: [
    ['toString()', `@Injectable() class Cache { toString() {} constructor() {} }`],
    [
      'an aliased interface',
      `import { OnModuleInit as Init } from '@nestjs/common'; class Cache implements Init { onModuleInit() {} }`,
    ],
    [
      "a base class's interface",
      `class Base implements OnModuleInit { onModuleInit() {} } class Cache extends Base { onModuleInit() {} }`,
    ],
    [
      'an interface that extends it',
      {
        plugin: `export interface Plugin extends OnModuleInit {}`,
        cache: `import { Plugin } from './plugin'; class Cache implements Plugin { onModuleInit() {} }`,
      },
    ],
    ['a static method', `class Cache { static onModuleInit() {} }`],
  ],
});

it.each([
  ['class A', 'class A implements OnModuleInit {'],
  ['class A<T extends B<T>>', 'class A<T extends B<T>> implements OnModuleInit {'],
  ['class A extends Map<string, B>', 'class A extends Map<string, B> implements OnModuleInit {'],
  ['class A implements Disposable', 'class A implements Disposable, OnModuleInit {'],
])('fixes %s', async (head, expected) => {
  const text = await fixed(
    requireLifecycleInterface,
    `@Injectable() ${head} { onModuleInit() {} }`,
  );
  expect(text).toContain(expected);
  expect(text).toContain("import { Injectable, OnModuleInit } from '@nestjs/common'");
});

it('imports only the type where the compiler demands it', async () => {
  const text = await fixed(requireLifecycleInterface, {
    'tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }',
    example: `@Injectable() class A { onModuleInit() {} }`,
  });
  expect(text).toMatch(/type (\{ )?OnModuleInit/);
});

it.each(['private onModuleInit()', 'onModuleInit(force: boolean)'])(
  'does not fix %s, which would not compile',
  async (head) => {
    const findings = await findingsOf(requireLifecycleInterface, `class A { ${head} {} }`);
    expect(findings.map(({ fix }) => fix)).toEqual([undefined]);
  },
);
