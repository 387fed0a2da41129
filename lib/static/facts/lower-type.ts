import { ts, type TS } from '../compiler';
import { isLocalType, isTypeParameter } from './scope';
import type { Source } from './source';
import type { TypeExpr } from './syntax';

const MAX_TEXT = 120;
/** Enough to fill that, since a generated type may be thousands of lines. */
const FIRST_WORDS = new RegExp(String.raw`^(?:\s+|\S){0,${MAX_TEXT + 1}}`);

export function lowerType(node: TS.Node, source: Source): TypeExpr {
  const written = source.text(node);
  const flat = written.includes('\n')
    ? FIRST_WORDS.exec(written)![0].replace(/\s+/g, ' ')
    : written;
  const text = flat.length > MAX_TEXT ? `${flat.slice(0, MAX_TEXT)}…` : flat;
  const lower = (inner: TS.Node): TypeExpr => lowerType(inner, source);

  if (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) {
    const names = namesOf(ts.isTypeReferenceNode(node) ? node.typeName : node.expression);
    if (!names[0]) return { kind: 'other', text };
    if (isLocalType(names[0])) return { kind: 'local', text };
    if (isTypeParameter(names[0])) return { kind: 'type-parameter', text };
    return {
      kind: 'reference',
      text,
      path: names.map((name) => name.text),
      args: node.typeArguments?.map(lower) ?? [],
      at: source.whole(node),
    };
  }
  if (ts.isArrayTypeNode(node)) return { kind: 'array', text, element: lower(node.elementType) };
  if (ts.isUnionTypeNode(node)) return { kind: 'union', text, members: node.types.map(lower) };
  if (ts.isIntersectionTypeNode(node)) {
    return { kind: 'intersection', text, members: node.types.map(lower) };
  }
  if (ts.isParenthesizedTypeNode(node)) return lower(node.type);
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) {
    return lower(node.type);
  }
  if (ts.isFunctionTypeNode(node)) return { kind: 'function', text, returns: lower(node.type) };
  if (ts.isTypeLiteralNode(node) || ts.isMappedTypeNode(node)) return { kind: 'object', text };
  const name = keywordOf(node);
  return name ? { kind: 'keyword', text, name } : { kind: 'other', text };
}

function namesOf(node: TS.Node): TS.Identifier[] {
  if (ts.isIdentifier(node)) return [node];
  if (ts.isQualifiedName(node)) return [...namesOf(node.left), node.right];
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.name)) return [];
  const left = namesOf(node.expression);
  return left.length > 0 ? [...left, node.name] : [];
}

function keywordOf(node: TS.Node): string | undefined {
  if (ts.isTemplateLiteralTypeNode(node)) return 'string';
  if (ts.isTypePredicateNode(node)) return node.assertsModifier ? 'void' : 'boolean';
  if (!ts.isLiteralTypeNode(node)) return ts.tokenToString(node.kind);
  if (ts.isStringLiteralLike(node.literal)) return 'string';
  if (node.literal.kind === ts.SyntaxKind.NullKeyword) return 'null';
  const isBoolean =
    node.literal.kind === ts.SyntaxKind.TrueKeyword ||
    node.literal.kind === ts.SyntaxKind.FalseKeyword;
  return isBoolean ? 'boolean' : 'number';
}
