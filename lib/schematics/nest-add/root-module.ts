import { ts, type TS } from '../../static/compiler';
import { parseFile } from '../../static/facts/parse';
import { PACKAGE } from './cli-config';
import { appendEntry, lineEndOf, propertyNamed, replaceSpan } from './list-edit';
import { LOADER, loaderLines, type ModuleSystem } from './optional-import';

const NAME = 'DoctorModule';
// For an app that has a DoctorModule of its own, as a clinic's does.
const ALIAS = 'NestDoctorModule';

/** The text with the module in the class's `imports`. Undefined when no edit is certain to work. */
export function importDoctorModule(
  fileName: string,
  text: string,
  className: string,
): string | undefined {
  const file = parseFile(fileName, text);
  const metadata = metadataOf(file, className);
  if (!metadata) return undefined;

  const imported = importedName(file, PACKAGE, NAME);
  if (imported && mentions(metadata, imported)) return text;
  const name = imported ?? (mentions(file, NAME) ? ALIAS : NAME);
  const edited = addToImports(file, metadata, `${name}.forRoot()`);
  if (imported || edited === undefined) return edited;
  const binding = name === NAME ? NAME : `${NAME} as ${name}`;
  return addImport(parseFile(fileName, edited), binding, PACKAGE);
}

/** The same for a dev dependency: the app then boots with or without the package. */
export function importDoctorModuleIfInstalled(
  fileName: string,
  text: string,
  className: string,
  moduleSystem: ModuleSystem,
): string | undefined {
  const file = parseFile(fileName, text);
  const metadata = metadataOf(file, className);
  if (!metadata) return undefined;
  if (mentions(metadata, LOADER) || mentions(metadata, importedName(file, PACKAGE, NAME) ?? '')) {
    return text;
  }

  let edited = addToImports(file, metadata, `...${LOADER}()`);
  if (edited && !mentions(file, LOADER)) {
    edited = addAfterImports(parseFile(fileName, edited), loaderLines(moduleSystem));
  }
  return edited && moduleSystem === 'esm' && !mentions(file, 'createRequire')
    ? addImport(parseFile(fileName, edited), 'createRequire', 'node:module')
    : edited;
}

function metadataOf(
  file: TS.SourceFile,
  className: string,
): TS.ObjectLiteralExpression | undefined {
  const decorator = importedName(file, '@nestjs/common', 'Module') ?? 'Module';
  return file.statements
    .filter(ts.isClassDeclaration)
    .filter(({ name }) => name?.text === className)
    .flatMap((declaration) => ts.getDecorators(declaration) ?? [])
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .filter((call) => call.expression.getText(file).split('.').at(-1) === decorator)
    .flatMap((call) => call.arguments)
    .find(ts.isObjectLiteralExpression);
}

function addToImports(
  file: TS.SourceFile,
  metadata: TS.ObjectLiteralExpression,
  entry: string,
): string | undefined {
  const imports = propertyNamed(metadata, 'imports');
  // A spread may bring its own `imports`: a new list would hide it, or be hidden by it.
  const spread = metadata.properties.findLast(ts.isSpreadAssignment);
  if (spread && (!imports || spread.pos > imports.pos)) return undefined;

  if (!imports) return appendEntry(file, metadata, `imports: [${entry}]`);
  if (ts.isShorthandPropertyAssignment(imports)) {
    return replaceSpan(file.text, imports.end, imports.end, `: [...imports, ${entry}]`);
  }
  if (!ts.isPropertyAssignment(imports)) return undefined;
  const list = imports.initializer;
  if (ts.isArrayLiteralExpression(list)) return appendEntry(file, list, entry);
  return replaceSpan(
    file.text,
    list.getStart(file),
    list.end,
    `[...${list.getText(file)}, ${entry}]`,
  );
}

/** After the last import of a package. */
function addImport(file: TS.SourceFile, binding: string, from: string): string | undefined {
  const imports = file.statements.filter(ts.isImportDeclaration);
  const model = imports.findLast((one) => !specifierOf(one).startsWith('.')) ?? imports.at(-1);
  return model && addLines(file, model, [`import { ${binding} } from '${from}';`]);
}

function addAfterImports(file: TS.SourceFile, lines: readonly string[]): string | undefined {
  const last = file.statements.findLast(ts.isImportDeclaration);
  return last && addLines(file, last, ['', ...lines]);
}

/** Below the import, in its quotes and with its semicolon or none. */
function addLines(
  file: TS.SourceFile,
  model: TS.ImportDeclaration,
  lines: readonly string[],
): string {
  const { text } = file;
  const quote = text.charAt(model.moduleSpecifier.getStart(file));
  const semicolon = text[model.end - 1] === ';' ? ';' : '';
  const end = ts.getTrailingCommentRanges(text, model.end)?.at(-1)?.end ?? model.end;
  const styled = lines.map((line) => line.replaceAll("'", quote).replace(/;$/, semicolon));
  return replaceSpan(text, end, end, ['', ...styled].join(lineEndOf(text)));
}

function specifierOf({ moduleSpecifier }: TS.ImportDeclaration): string {
  return ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : '';
}

function importedName(file: TS.SourceFile, from: string, name: string): string | undefined {
  return file.statements
    .filter(ts.isImportDeclaration)
    .filter((one) => specifierOf(one) === from && !one.importClause?.isTypeOnly)
    .map((one) => one.importClause?.namedBindings)
    .flatMap((bindings) => (bindings && ts.isNamedImports(bindings) ? bindings.elements : []))
    .find((one) => (one.propertyName ?? one.name).text === name && !one.isTypeOnly)?.name.text;
}

function mentions(node: TS.Node, name: string): boolean {
  if (ts.isIdentifier(node)) return node.text === name;
  return ts.forEachChild(node, (child) => mentions(child, name)) ?? false;
}
