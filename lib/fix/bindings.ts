import { ts } from '../static/compiler';
import type { TS } from '../static/compiler';

export function importsOf(source: TS.SourceFile): TS.ImportDeclaration[] {
  return source.statements.filter(ts.isImportDeclaration);
}

export function specifierOf({ moduleSpecifier }: TS.ImportDeclaration): string {
  return ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : '';
}

export function namedImportsOf({
  importClause,
}: TS.ImportDeclaration): TS.NamedImports | undefined {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings : undefined;
}

/** Whether the file declares the name at its top level, other than by a named import. */
export function declares(source: TS.SourceFile, name: string): boolean {
  const isNamed = (node: TS.Node): boolean => {
    if (ts.isImportSpecifier(node)) return false;
    const own = (node as TS.NamedDeclaration).name;
    if (own && ts.isIdentifier(own) && own.text === name) return true;
    const holdsDeclarations =
      ts.isImportDeclaration(node) ||
      ts.isImportClause(node) ||
      ts.isVariableStatement(node) ||
      ts.isVariableDeclarationList(node);
    if (holdsDeclarations) return ts.forEachChild(node, isNamed) ?? false;
    if (!own || !(ts.isObjectBindingPattern(own) || ts.isArrayBindingPattern(own))) return false;
    return own.elements.some(isNamed);
  };
  return source.statements.some(isNamed);
}
