import * as fs from 'node:fs';
import * as path from 'node:path';
import { ts } from 'ts-morph';
import { installedPackagesOf } from '../../test/support/library';
import { packageRoot } from '../../test/support/project';
import { LIBRARIES } from '.';
import { doctor } from './doctor';
import type { Library } from './library';
import { nest } from './nest';

const folders = fs
  .readdirSync(__dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== 'aspects')
  .map(({ name }) => name);

it.each(folders)('%s is listed, and has a spec if its packages are installed', (folder) => {
  const exported = Object.values<Library>(require(`./${folder}`));
  const listed = LIBRARIES.filter((library) => exported.includes(library));
  expect(listed).toHaveLength(1);
  const hasSpec = fs.existsSync(path.join(__dirname, folder, 'index.spec.ts'));
  expect(hasSpec ? [] : installedPackagesOf(listed[0]!)).toEqual([]);
});

it('describes no package twice', () => {
  const names = LIBRARIES.flatMap(({ packages }) => Object.keys(packages));
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});

describe('package names', () => {
  // Nest with its routers is what the product models, and the doctor is the product.
  const names = LIBRARIES.filter((library) => library !== nest && library !== doctor).flatMap(
    ({ packages }) => Object.keys(packages),
  );
  const alternatives = names.map((name) => name.replace('*', '[\\w-]*')).join('|');
  const NAME = new RegExp(`(?<![\\w@/-])(?:${alternatives})(?![\\w-])`, 'g');

  /** In strings, patterns and keys. Comments may give examples. */
  function namesIn(file: string, text: string): string[] {
    const found: string[] = [];
    const visit = (node: ts.Node): void => {
      const isKey = ts.isIdentifier(node) && ts.isPropertyAssignment(node.parent);
      if (
        isKey ||
        ts.isLiteralExpression(node) ||
        ts.isTemplateLiteralToken(node) ||
        ts.isJsxText(node)
      ) {
        const written = ts.isRegularExpressionLiteral(node)
          ? node.text.slice(1).replaceAll('\\/', '/')
          : node.text;
        found.push(...(written.match(NAME) ?? []));
      }
      node.forEachChild(visit);
    };
    visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
    return found;
  }

  it.each([
    [`method.decorator('@nestjs/graphql', 'Query')`, '@nestjs/graphql'],
    [String.raw`/^@nestjs\/jwt#/`, '@nestjs/jwt'],
    [String.raw`/^(?:a|@mikro-orm\/.+)$/`, '@mikro-orm/'],
    ['`${a} from class-validator.`', 'class-validator'],
    [`file.endsWith('.prisma')`, 'prisma'],
    ['const table = { typeorm: 1 }', 'typeorm'],
  ])('are found in %s', (code, name) => {
    expect(namesIn('a.ts', code)).toEqual([name]);
  });

  it('stand in no other source', () => {
    const files = ['lib', 'rules']
      .flatMap((top) =>
        fs
          .readdirSync(path.join(packageRoot, top), { recursive: true, encoding: 'utf8' })
          .map((file) => path.join(packageRoot, top, file)),
      )
      .filter((file) => /(?<!\.spec)\.tsx?$/.test(file) && !file.startsWith(__dirname));
    const found = files.flatMap((file) => {
      const text = fs.readFileSync(file, 'utf8');
      const mayName = new RegExp(alternatives).test(text.replaceAll('\\/', '/'));
      return (mayName ? namesIn(file, text) : []).map(
        (name) => `${path.relative(packageRoot, file)}: ${name}`,
      );
    });
    expect(files).not.toEqual([]);
    expect(found).toEqual([]);
  });
});
