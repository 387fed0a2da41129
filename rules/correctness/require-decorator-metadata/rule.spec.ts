import { testRule } from '../../../lib/engine/rule-tester';
import { appFiles, root } from '../../../test/support/wiring-cases';
import { requireDecoratorMetadata } from './rule';

const scanWith = (tsconfig, parameter) =>
  testRule(requireDecoratorMetadata, {
    'tsconfig.json': tsconfig,
    ...appFiles(
      `@Injectable() class Tax {} @Injectable() class A { constructor(${parameter}) {} }` +
        root('providers: [A, Tax]'),
    ),
  });

it('points at the option', async () => {
  const findings = await scanWith(
    '{ "compilerOptions": {\n  "emitDecoratorMetadata": false } }',
    'tax: Tax',
  );
  expect(findings).toMatchObject([
    { filePath: '/project/tsconfig.json', line: 2, message: expect.stringContaining('`tax` of A') },
  ]);
});

it('reports an option that is left out', async () => {
  expect(await scanWith('{ "compilerOptions": {} }', 'tax: Tax')).toHaveLength(1);
});

it.each([
  ['explicit tokens', '{ "compilerOptions": {} }', '@Inject(Tax) tax: Tax'],
  ['the option', '{ "compilerOptions": { "emitDecoratorMetadata": true } }', 'tax: Tax'],
])('accepts %s', async (_, tsconfig, parameter) => {
  expect(await scanWith(tsconfig, parameter)).toEqual([]);
});

it('accepts a class that only a factory builds', async () => {
  const files = appFiles(
    '@Injectable() class A { constructor(rate: number) {} }' +
      root('providers: [{ provide: A, useFactory: () => new A(1) }]'),
  );
  const tsconfig = '{ "compilerOptions": {} }';
  expect(await testRule(requireDecoratorMetadata, { ...files, 'tsconfig.json': tsconfig })).toEqual(
    [],
  );
});
