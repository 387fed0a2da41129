import { ts, type TS } from '../compiler';
import type { Declaration, FileFacts } from './file-facts';
import type { Lowering } from './lower-expression';
import { lowerFunction } from './lower-function';
import { lowerType } from './lower-type';
import { classNameOf, hasModifier, isStandIn, keyOf } from './source';
import type { Expr, ObjectEntry } from './syntax';

export function collectDeclarations(node: TS.Statement, lowering: Lowering): Declaration[] {
  const { source } = lowering;
  if (ts.isVariableStatement(node)) {
    return node.declarationList.declarations.flatMap(({ name, initializer, type }) => {
      const value: Expr = initializer
        ? lowering.expression(initializer)
        : { kind: 'opaque', at: source.whole(name) };
      return variablesOf(name, value, type, lowering);
    });
  }
  if (ts.isExportAssignment(node)) {
    if (ts.isIdentifier(node.expression)) return [];
    const value = lowering.expression(node.expression);
    return [{ kind: 'variable', name: 'default', at: value.at, value }];
  }
  if (!ts.isDeclarationStatement(node)) return [];
  const named = { name: keyOf(node.name) ?? 'default', at: source.whole(node.name ?? node) };
  if (ts.isClassDeclaration(node)) {
    if (isStandIn(node, source))
      return [{ ...named, kind: 'variable', value: { kind: 'opaque', at: named.at } }];
    return [{ ...named, name: classNameOf(node), kind: 'class', id: source.classId(node) }];
  }
  if (ts.isFunctionDeclaration(node)) {
    return [{ ...named, kind: 'function', function: lowerFunction(node, lowering) }];
  }
  if (ts.isEnumDeclaration(node)) {
    const isNumeric = !node.members.some(
      ({ initializer }) => initializer && ts.isStringLiteralLike(initializer),
    );
    const value: Expr = { kind: 'object', at: named.at, entries: enumEntries(node, lowering) };
    const isConst = hasModifier(node, ts.SyntaxKind.ConstKeyword);
    return [{ ...named, kind: 'enum', isNumeric, isConst, value }];
  }
  if (ts.isTypeAliasDeclaration(node)) {
    const parameters = node.typeParameters?.map(({ name }) => name.text) ?? [];
    return [{ ...named, kind: 'alias', type: lowerType(node.type, source), parameters }];
  }
  if (ts.isInterfaceDeclaration(node)) {
    const parents = node.heritageClauses?.[0]?.types.map((type) => lowerType(type, source)) ?? [];
    const asyncMethods = node.members
      .filter(returnsPromise)
      .flatMap(({ name }) => keyOf(name) ?? []);
    return [{ ...named, kind: 'interface', parents, asyncMethods }];
  }
  return ts.isModuleDeclaration(node) || ts.isImportEqualsDeclaration(node)
    ? [{ ...named, kind: 'namespace' }]
    : [];
}

export function collectExports(
  node: TS.Statement,
  declared: readonly Declaration[],
): FileFacts['exports'] {
  if (ts.isExportAssignment(node)) {
    const local = ts.isIdentifier(node.expression) ? node.expression.text : 'default';
    return [{ exported: 'default', local }];
  }
  if (ts.isExportDeclaration(node) && node.exportClause && ts.isNamedExports(node.exportClause)) {
    return node.exportClause.elements.map(({ name, propertyName = name, isTypeOnly }) => ({
      exported: name.text,
      local: propertyName.text,
      typeOnly: node.isTypeOnly || isTypeOnly,
    }));
  }
  if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) return [];
  const isDefault = hasModifier(node, ts.SyntaxKind.DefaultKeyword);
  return declared.map(({ name }) => ({ exported: isDefault ? 'default' : name, local: name }));
}

function returnsPromise(member: TS.TypeElement): boolean {
  const signature = ts.isPropertySignature(member) ? member.type : member;
  const result = signature && ts.isFunctionLike(signature) ? signature.type : undefined;
  return (
    result !== undefined &&
    ts.isTypeReferenceNode(result) &&
    ts.isIdentifier(result.typeName) &&
    result.typeName.text === 'Promise'
  );
}

function variablesOf(
  name: TS.BindingName,
  value: Expr,
  type: TS.TypeNode | undefined,
  lowering: Lowering,
): Declaration[] {
  const at = lowering.source.whole(name);
  if (ts.isIdentifier(name)) {
    return [
      {
        kind: 'variable',
        name: name.text,
        at,
        value,
        type: type && lowerType(type, lowering.source),
      },
    ];
  }
  // The parts share one hidden variable, so that the right-hand side is evaluated once.
  const whole = hiddenNameOf(name);
  const elements: readonly TS.ArrayBindingElement[] = name.elements;
  const parts = elements.flatMap((element, index) => {
    if (ts.isOmittedExpression(element)) return [];
    const key = ts.isArrayBindingPattern(name)
      ? String(index)
      : keyOf(element.propertyName ?? element.name);
    const part: Expr =
      key === undefined || element.dotDotDotToken || element.initializer
        ? { kind: 'opaque', at }
        : { kind: 'member', at, key, object: { kind: 'name', at, name: whole } };
    return variablesOf(element.name, part, undefined, lowering);
  });
  return [{ kind: 'variable', name: whole, at, value }, ...parts];
}

/** `{a}` for `{ a, b }`. No other variable of the file binds `a`. */
function hiddenNameOf(name: TS.BindingName): string {
  if (ts.isIdentifier(name)) return name.text;
  const elements: readonly TS.ArrayBindingElement[] = name.elements;
  const names = elements.map((it) => (ts.isOmittedExpression(it) ? '' : hiddenNameOf(it.name)));
  return `{${names.find((it) => /[^{}]/.test(it)) ?? ''}}`;
}

function enumEntries(node: TS.EnumDeclaration, lowering: Lowering): ObjectEntry[] {
  let next: number | undefined = 0;
  const earlier = new Map<string | undefined, Expr>();
  return node.members.map(({ name, initializer }) => {
    const at = lowering.source.whole(name);
    let value: Expr =
      next === undefined ? { kind: 'opaque', at } : { kind: 'literal', at, value: next };
    if (initializer) value = lowering.expression(initializer);
    if (value.kind === 'name') value = earlier.get(value.name) ?? value;
    earlier.set(keyOf(name), value);
    next =
      value.kind === 'literal' && typeof value.value === 'number' ? value.value + 1 : undefined;
    return { key: keyOf(name), value };
  });
}
