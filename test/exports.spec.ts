import * as path from 'node:path';
import { ts } from 'ts-morph';
import { builtInRules } from '../rules';
import { packageRoot } from './support/project';

// These lists are promises to users: a name may be added, and never removed or renamed.

const manifest = require('../package.json');
const entries: [string, string][] = Object.entries<string>(manifest.exports)
  .filter(([, file]) => file.endsWith('.js'))
  .map(([name, file]) => [name, path.join(packageRoot, file)]);
const declarationsOf = (file: string) => file.replace(/\.js$/, '.d.ts');
const program = ts.createProgram(
  entries.map(([, file]) => declarationsOf(file)),
  { noLib: true, types: [], module: ts.ModuleKind.Node16 },
);

it('has these entry points and this executable', () => {
  expect([...Object.keys(manifest.exports), ...Object.keys(manifest.bin)]).toMatchSnapshot();
});

it.each(entries.map(([name]) => name))('exports these values and types from %s', (name) => {
  const file = new Map(entries).get(name);
  const checker = program.getTypeChecker();
  const values = Object.keys(require(file)).sort();
  const types = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(file))))
    .map((symbol) => symbol.name)
    .filter((type) => !values.includes(type))
    .sort();
  expect({ values, types }).toMatchSnapshot();
});

it('has these rule ids', () => {
  expect(builtInRules.map(({ meta }) => meta.id)).toMatchSnapshot();
});
