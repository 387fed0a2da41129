import * as path from 'node:path';
import { ts } from 'ts-morph';
import { packageRoot } from './support/project';

// What custom rules may ask is promised for good. A query for built-in rules alone is tagged
// `@internal`, which keeps it out of the built declarations and so out of these lists.

const entry = path.join(packageRoot, 'dist/lib/rules.d.ts');
const program = ts.createProgram([entry], { noLib: true, types: [], module: ts.ModuleKind.Node16 });
const checker = program.getTypeChecker();
const exported = checker.getExportsOfModule(
  checker.getSymbolAtLocation(program.getSourceFile(entry)),
);

const typeNamed = (name) =>
  checker.getDeclaredTypeOfSymbol(
    checker.getAliasedSymbol(exported.find((symbol) => symbol.name === name)),
  );
const membersOf = (type) =>
  type
    .getProperties()
    .map(({ name }) => name)
    .sort();

it.each(['App', 'Codebase', 'SourceClass', 'SourceMethod', 'SourceParameter', 'SourceProperty'])(
  'publishes these members of %s',
  (name) => {
    expect(membersOf(typeNamed(name))).toMatchSnapshot();
  },
);

it.each(['wiring', 'routing'])('publishes these members of app.%s', (name) => {
  const type = checker.getTypeOfSymbol(typeNamed('App').getProperty(name));
  expect(membersOf(type)).toMatchSnapshot();
});
