import { ts, type TS } from '../compiler';
import type { ImportBinding, ImportFacts } from './file-facts';
import type { Source } from './source';

export function collectImport(node: TS.Statement, source: Source): ImportFacts | undefined {
  const facts = (
    specifier: TS.Expression,
    kind: ImportFacts['kind'],
    typeOnly: boolean,
    bindings: ImportBinding[],
  ): ImportFacts | undefined =>
    ts.isStringLiteralLike(specifier)
      ? { specifier: specifier.text, at: source.whole(node), kind, typeOnly, bindings }
      : undefined;

  if (ts.isImportDeclaration(node)) {
    const clause = node.importClause;
    if (!clause) return facts(node.moduleSpecifier, 'bare', false, []);
    const typeOnly = clause.phaseModifier === ts.SyntaxKind.TypeKeyword;
    const bindings = bindingsOf(clause.namedBindings, typeOnly);
    if (clause.name) bindings.push({ name: clause.name.text, imported: 'default', typeOnly });
    return facts(node.moduleSpecifier, 'import', typeOnly, bindings);
  }
  if (ts.isExportDeclaration(node) && node.moduleSpecifier) {
    const { exportClause, isTypeOnly } = node;
    const kind = exportClause ? 'export' : 'export-all';
    return facts(node.moduleSpecifier, kind, isTypeOnly, bindingsOf(exportClause, isTypeOnly));
  }
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    const binding = { name: node.name.text, imported: '*', typeOnly: node.isTypeOnly };
    return facts(node.moduleReference.expression, 'import', node.isTypeOnly, [binding]);
  }
  return undefined;
}

function bindingsOf(
  node: TS.NamedImportBindings | TS.NamedExportBindings | undefined,
  typeOnly: boolean,
): ImportBinding[] {
  if (!node) return [];
  if ('name' in node) return [{ name: node.name.text, imported: '*', typeOnly }];
  return node.elements.map(({ name, propertyName = name, isTypeOnly }) => ({
    name: name.text,
    imported: propertyName.text,
    typeOnly: typeOnly || isTypeOnly,
  }));
}

/** Whether the name is read at run time here, which makes the compiler keep its import. */
export function isValueUse(name: TS.Identifier): boolean {
  const { parent } = name;
  if ((parent as TS.NamedDeclaration).name === name)
    return ts.isShorthandPropertyAssignment(parent);
  if ((parent as TS.BindingElement).propertyName === name) return false;
  let outer = parent;
  while (ts.isPropertyAccessExpression(outer)) outer = outer.parent;
  if (ts.isExpressionWithTypeArguments(outer) && ts.isHeritageClause(outer.parent)) {
    return (
      outer.parent.token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(outer.parent.parent)
    );
  }
  // `Page<User>` as an argument is a value, though the compiler counts its node among the types.
  if (ts.isExpressionWithTypeArguments(parent)) return true;
  return !ts.isQualifiedName(parent) && !ts.isTypeNode(parent);
}
