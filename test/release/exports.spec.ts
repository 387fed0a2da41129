import * as fs from 'node:fs';
import * as path from 'node:path';
import * as ts from 'typescript';
import { succeed } from '../support/process';

import { lossesBetween } from './shapes';
import { createShop, names, readPinned } from './support';

const shop = createShop();
const entries = Object.entries(names.exports).map(([entry, exported], index) => ({
  specifier: path.posix.join('nestjs-doctor-module', entry),
  file: path.join(shop, `entry${index}.d.ts`),
  ...exported,
}));
for (const { specifier, file } of entries) fs.writeFileSync(file, `export * from '${specifier}';`);
fs.writeFileSync(path.join(shop, 'released.d.ts'), readPinned('declarations.d.ts'));

const tsconfig = ts.readConfigFile(path.join(shop, 'tsconfig.json'), ts.sys.readFile).config;
const { fileNames, options } = ts.parseJsonConfigFileContent(
  tsconfig,
  ts.sys,
  shop,
  undefined,
  path.join(shop, 'tsconfig.json'),
);
const program = ts.createProgram(fileNames, options);
const checker = program.getTypeChecker();

function typesExportedBy(file: string) {
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(file)),
  );
  return new Map(
    exported.map((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const isType = symbol.flags & ts.SymbolFlags.Type;
      return [
        alias.name,
        isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol),
      ];
    }),
  );
}

it('keeps the entry points and the executable', () => {
  const manifest = require('../../package.json');
  expect(Object.keys(manifest.exports)).toEqual(expect.arrayContaining(names.entryPoints));
  expect(Object.keys(manifest.bin)).toEqual(expect.arrayContaining(names.executables));
});

describe.each(entries)('$specifier', ({ specifier, file, values, types }) => {
  it('keeps its values', async () => {
    const keys = await succeed(shop, ['node', '-p', `Object.keys(require('${specifier}')).join()`]);
    expect(keys.trim().split(',')).toEqual(expect.arrayContaining(values));
  });

  it('keeps every member of its types, however deep', () => {
    const [released, current] = [path.join(shop, 'released.d.ts'), file].map(typesExportedBy);
    const lossesOf = lossesBetween(program);
    const losses = [...values, ...types].flatMap((name) => {
      if (!current.has(name)) return [`${name} is gone`];
      // The program below holds the Nest classes, whose types are mostly Nest's own.
      if (!released.has(name)) return [];
      return lossesOf(released.get(name), current.get(name)).map((loss) => name + loss);
    });
    expect(losses).toEqual([]);
  });
});

describe('a program and rules written for the release', () => {
  it('pass the type check', () => {
    const errors = fileNames
      .flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)))
      .map((error) => ts.formatDiagnostic(error, ts.createCompilerHost(options)));
    expect(errors).toEqual([]);
  });

  it('run', async () => {
    program.emit();
    const output = await succeed(shop, ['node', 'dist/program/run.js']);
    const api = {
      entities: ['Customer', 'Order'],
      hasCode: true,
      projects: ['default'],
      hasEval: true,
      failure: ['NestjsDoctorError', 'ValidationError'],
    };
    expect(JSON.parse(fs.readFileSync(path.join(shop, 'seen.json'), 'utf8'))).toEqual({
      main: api,
      api,
      module: {
        enabled: true,
        witnesses: ['container', 'source'],
        ranNoConsole: false,
        unserved: [],
        isOpenToAll: false,
      },
      refusal: expect.stringContaining('failOn'),
      tested: ['test does not know B'],
      scored: 'shop',
      plugin: ['nestjs-doctor-module', {}, 'function'],
    });
    expect(output).toMatch(/\d+\/100/);
  });
});
