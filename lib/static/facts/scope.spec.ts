import { ts, type TS } from '../compiler';
import { parseFile } from './parse';
import { localDeclarationOf } from './scope';

it.each([0, 100])('finds local declarations in a block with %i more statements', (count) => {
  const tree = parseFile(
    '/x.ts',
    `const top = 1;
    function run(given) {
      ${'work();'.repeat(count)}
      const plain = 1, { key: [, inner], ...rest } = given;
      class Made {}
      { const hidden = 1; }
      return [given, plain, inner, rest, Made, hoisted, key, hidden, top];
      function hoisted() {}
    }`,
  );
  const { statements } = (tree.statements[1] as TS.FunctionDeclaration).body!;
  const names = statements.find(ts.isReturnStatement)!.expression as TS.ArrayLiteralExpression;

  expect(names.elements.map((name) => localDeclarationOf(name)?.getText())).toEqual([
    'given',
    'plain = 1',
    'inner',
    '...rest',
    'class Made {}',
    'function hoisted() {}',
    undefined,
    undefined,
    undefined,
  ]);
});
