import { ts, type TS } from '../compiler';
import type { ImportFacts, Mention } from './file-facts';
import { isValueUse } from './imports';
import type { Source } from './source';

/** The names in a file that may stand for one of the project's classes, or for a file of them. */
export function classNamesIn(tree: TS.SourceFile, imports: readonly ImportFacts[]): Set<string> {
  const imported = imports
    .filter(({ specifier }) => !specifier.startsWith('@nestjs/'))
    .flatMap(({ bindings }) => bindings)
    .filter(({ name, imported: original }) => original === '*' || /^[A-Z]/.test(name));
  const declared = tree.statements
    .filter(ts.isClassDeclaration)
    .flatMap(({ name }) => name?.text ?? []);
  return new Set([...imported.map(({ name }) => name), ...declared]);
}

/** Undefined for a use that hands no class on: a type, `X.name`, an enum's member, `X` inside `X`. */
export function mentionOf(name: TS.Identifier, source: Source): Mention | undefined {
  const { parent } = name;
  const isCalled = (node: TS.Node): boolean =>
    ts.isCallExpression(node.parent) && node.parent.expression === node;
  if (
    ts.isExpressionWithTypeArguments(parent) ||
    ts.isClassLike(parent) ||
    ts.isExportAssignment(parent)
  )
    return undefined;
  if (ts.isExportSpecifier(parent) || isCalled(name) || !isValueUse(name)) return undefined;
  if (ts.findAncestor(parent, ts.isClassDeclaration)?.name?.text === name.text) return undefined;
  if (!ts.isPropertyAccessExpression(parent) || isCalled(parent))
    return { path: [name.text], at: source.whole(name) };
  const isOfNamespace = !/^[A-Z]/.test(name.text) && /^[A-Z]/.test(parent.name.text);
  return isOfNamespace
    ? { path: [name.text, parent.name.text], at: source.whole(parent) }
    : undefined;
}

export function dynamicImportOf(node: TS.Node, source: Source): Mention | undefined {
  if (!ts.isCallExpression(node) || node.expression.kind !== ts.SyntaxKind.ImportKeyword)
    return undefined;
  const [specifier] = node.arguments;
  return specifier && ts.isStringLiteralLike(specifier)
    ? { specifier: specifier.text, at: source.whole(node) }
    : undefined;
}
