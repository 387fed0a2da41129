import { testRule } from '../../../lib/engine/rule-tester';
import { appFiles, describeWiring, root } from '../../../test/support/wiring-cases';
import { factoryInjectMatchesParams } from './rule';

const factory = (useFactory, inject) =>
  '@Injectable() class A {} @Injectable() class B {}' +
  root(`providers: [A, B, { provide: 'x', useFactory: ${useFactory}, inject: ${inject} }]`);

describeWiring(factoryInjectMatchesParams, {
  guilty: [
    ['swapped tokens', factory('(a: A, b: B) => 1', '[B, A]'), '`a: A` gets B and `b: B` gets A'],
    [
      'a missing token',
      factory('(a: A, b: B) => 1', '[A]'),
      'takes 2 parameters but `inject` lists 1, so `b` is undefined',
    ],
    ['a token too many', factory('(a: A) => 1', '[A, B]'), 'never receives B'],
    ['a named factory', 'function make(a, b) {}' + factory('make', '[A]'), '`b` is undefined'],
    [
      "a library's async options",
      root('imports: [JwtModule.registerAsync({ useFactory: (config: ConfigService) => ({}) })]'),
      '`config` is undefined',
    ],
  ],
  innocent: [
    ['a spread list', factory('(a: A, b: B) => 1', '[...[A, B]]')],
    ['a computed list', factory('(a: A, b: B) => 1', '[...new Set([A, B])]')],
    ['rest and optional parameters', factory('(a: A, b?: B, ...rest) => 1', '[A]')],
    [
      'a subclass for its parent',
      factory('(first: A, second: A) => 1', '[B, A]').replace('class B', 'class B extends A'),
    ],
  ],
});

it.each([
  ['[A, B]', 'warning'],
  ['[B, A]', 'error'],
])('is an error only where the extra token of %s changes an argument', async (inject, severity) => {
  const files = appFiles(factory('(a: A) => 1', inject));
  expect(await testRule(factoryInjectMatchesParams, files)).toMatchObject([{ severity }]);
});
