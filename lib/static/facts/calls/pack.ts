import { ts, type TS } from '../../compiler';
import { lowerType } from '../lower-type';
import { localDeclarationOf } from '../scope';
import { hasModifier, keyOf, type Source } from '../source';
import type { PackedEntry, PackedExpr, PackedLocal } from './file-calls';
import type { Frames } from './frames';

/** Seeds and generated files pass megabytes of data, in which no rule looks. */
const MAX_ITEMS = 40;
const MAX_DEPTH = 12;

/** Packs the expressions in a file's calls. A call or a local is packed once, and referred to. */
export class Packer {
  readonly types: string[] = [];
  private readonly typeIndexes = new Map<string, number>();
  private readonly locals = new Map<TS.Node, number>();

  constructor(
    private readonly source: Source,
    private readonly frames: Frames,
    private readonly sites: ReadonlyMap<TS.Node, number>,
  ) {}

  expression(node: TS.Node, depth: number = 0): PackedExpr {
    if (++depth > MAX_DEPTH) return null;
    switch (node.kind) {
      case ts.SyntaxKind.Identifier: {
        const local = localDeclarationOf(node);
        return local ? this.local(local) : (node as TS.Identifier).text;
      }
      case ts.SyntaxKind.PropertyAccessExpression: {
        const { expression, name, questionDotToken } = node as TS.PropertyAccessExpression;
        return [questionDotToken ? '?.' : '.', this.expression(expression, depth), name.text];
      }
      case ts.SyntaxKind.ThisKeyword:
        return 'this';
      case ts.SyntaxKind.SuperKeyword:
        return 'super';
      case ts.SyntaxKind.ImportKeyword:
        return 'import';
      case ts.SyntaxKind.CallExpression:
      case ts.SyntaxKind.NewExpression:
      case ts.SyntaxKind.TaggedTemplateExpression:
        return this.sites.get(node) ?? null;
      case ts.SyntaxKind.StringLiteral:
      case ts.SyntaxKind.NoSubstitutionTemplateLiteral:
        return ['literal', (node as TS.StringLiteral).text];
      case ts.SyntaxKind.NumericLiteral:
        return numberOf(Number((node as TS.NumericLiteral).text));
      case ts.SyntaxKind.TrueKeyword:
      case ts.SyntaxKind.FalseKeyword:
        return ['literal', node.kind === ts.SyntaxKind.TrueKeyword];
      case ts.SyntaxKind.NullKeyword:
        return ['literal', null];
      case ts.SyntaxKind.ParenthesizedExpression:
      case ts.SyntaxKind.NonNullExpression:
      case ts.SyntaxKind.SatisfiesExpression:
        return this.expression((node as TS.ParenthesizedExpression).expression, depth);
      case ts.SyntaxKind.AsExpression:
      case ts.SyntaxKind.TypeAssertionExpression: {
        const { expression, type } = node as TS.AsExpression;
        const value = this.expression(expression, depth);
        return ts.isConstTypeReference(type) ? value : ['as', value, this.type(type)];
      }
      case ts.SyntaxKind.ElementAccessExpression: {
        const { expression, argumentExpression: key } = node as TS.ElementAccessExpression;
        const object = this.expression(expression, depth);
        return ts.isStringLiteralLike(key)
          ? ['.', object, key.text]
          : ['[]', object, this.expression(key, depth)];
      }
      case ts.SyntaxKind.ArrayLiteralExpression: {
        const { elements } = node as TS.ArrayLiteralExpression;
        const items = elements.slice(0, MAX_ITEMS).map((item) => this.expression(item, depth));
        if (elements.length > MAX_ITEMS) items.push(['spread', null]);
        return ['array', items];
      }
      case ts.SyntaxKind.ObjectLiteralExpression: {
        const { properties } = node as TS.ObjectLiteralExpression;
        const entries = properties.slice(0, MAX_ITEMS).map((entry) => this.entry(entry, depth));
        if (properties.length > MAX_ITEMS) entries.push([null]);
        return ['object', entries];
      }
      case ts.SyntaxKind.TemplateExpression: {
        const { head, templateSpans } = node as TS.TemplateExpression;
        const items: PackedExpr[] = [['literal', head.text]];
        for (const { expression, literal } of templateSpans)
          items.push(this.expression(expression, depth), ['literal', literal.text]);
        return ['template', items];
      }
      case ts.SyntaxKind.SpreadElement:
        return ['spread', this.expression((node as TS.SpreadElement).expression, depth)];
      case ts.SyntaxKind.AwaitExpression:
        return ['await', this.expression((node as TS.AwaitExpression).expression, depth)];
      case ts.SyntaxKind.PrefixUnaryExpression: {
        const { operator, operand } = node as TS.PrefixUnaryExpression;
        if (operator === ts.SyntaxKind.ExclamationToken)
          return ['not', this.expression(operand, depth)];
        const isNegative = operator === ts.SyntaxKind.MinusToken && ts.isNumericLiteral(operand);
        return isNegative ? numberOf(0 - Number(operand.text)) : null;
      }
      case ts.SyntaxKind.BinaryExpression: {
        const { left, operatorToken, right } = node as TS.BinaryExpression;
        const operator = ts.tokenToString(operatorToken.kind)!;
        return ['binary', operator, this.expression(left, depth), this.expression(right, depth)];
      }
      case ts.SyntaxKind.ConditionalExpression: {
        const { condition, whenTrue, whenFalse } = node as TS.ConditionalExpression;
        const test = this.expression(condition, depth);
        return ['?:', test, this.expression(whenTrue, depth), this.expression(whenFalse, depth)];
      }
      case ts.SyntaxKind.ArrowFunction:
      case ts.SyntaxKind.FunctionExpression:
      case ts.SyntaxKind.FunctionDeclaration:
      case ts.SyntaxKind.MethodDeclaration: {
        const { body, parameters } = node as TS.ArrowFunction;
        // Its calls are sites of their own. Only the `X` of `() => X` is a value, and a mapping's result.
        const value = parameters.length === 0 ? body : mappedBy(node) && lastResultOf(body);
        const result = value ? this.expression(value, depth) : null;
        return ['function', hasModifier(node, ts.SyntaxKind.AsyncKeyword), result];
      }
      default:
        return null;
    }
  }

  type(node: TS.Node): number {
    const type = lowerType(node, this.source);
    const key = type.kind + type.text;
    if (!this.typeIndexes.has(key))
      this.typeIndexes.set(key, this.types.push(JSON.stringify(type, TYPE_KEYS)) - 1);
    return this.typeIndexes.get(key)!;
  }

  /** Every local that was referred to, and those that they refer to in turn. */
  packLocals(assigned: ReadonlyMap<TS.Node | undefined, readonly TS.Node[]>): PackedLocal[] {
    const rows: PackedLocal[] = [];
    for (const node of this.locals.keys()) {
      const { name, type } = node as TS.VariableDeclaration;
      const later = assigned.get(node);
      const values = this.initialValuesOf(node);
      for (const value of later ?? []) values.push(this.expression(value));
      const isTyped = type && !ts.isFunctionLike(node);
      rows.push([
        keyOf(name) ?? '',
        this.frames.around(node),
        kindOfLocal(node, later !== undefined),
        isTyped ? this.type(type) : null,
        values,
      ]);
    }
    return rows;
  }

  private local(declaration: TS.Node): number {
    let index = this.locals.get(declaration);
    if (index === undefined) this.locals.set(declaration, (index = this.locals.size));
    return ~index;
  }

  private initialValuesOf(node: TS.Node): PackedExpr[] {
    if (ts.isBindingElement(node)) {
      const whole = this.local(node.parent.parent);
      const key = keyOf(node.propertyName ?? node.name);
      const isPlain = ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken;
      const part: PackedExpr =
        isPlain && key !== undefined ? ['.', whole, key] : ['[]', whole, null];
      return [node.initializer ? ['binary', '??', part, this.expression(node.initializer)] : part];
    }
    if (ts.isParameter(node)) {
      const mapped = node.parent.parameters[0] === node && mappedBy(node.parent);
      if (!mapped) return [];
      const whole = this.expression(mapped.expression);
      return [mapped.name.text === 'then' ? ['await', whole] : ['[]', whole, null]];
    }
    if (!ts.isVariableDeclaration(node)) return [this.expression(node)];
    if (node.initializer) return [this.expression(node.initializer)];
    const loop = node.parent.parent;
    return ts.isForOfStatement(loop) ? [['[]', this.expression(loop.expression), null]] : [];
  }

  private entry(node: TS.ObjectLiteralElementLike, depth: number): PackedEntry {
    if (ts.isSpreadAssignment(node)) return [this.expression(node.expression, depth)];
    const written = ts.isShorthandPropertyAssignment(node) ? node.name : node;
    const value = this.expression(
      ts.isPropertyAssignment(node) ? node.initializer : written,
      depth,
    );
    const computed = (node.name as TS.ComputedPropertyName).expression;
    return [value, keyOf(node.name) ?? [this.expression(computed, depth)]];
  }
}

/** The `rows.map` or `promise.then` that a callback is given to. */
function mappedBy(callback: TS.Node): TS.PropertyAccessExpression | undefined {
  const { parent } = callback;
  if (!ts.isCallExpression(parent) || parent.arguments[0] !== callback) return undefined;
  const callee = parent.expression;
  return ts.isPropertyAccessExpression(callee) && ['map', 'then'].includes(callee.name.text)
    ? callee
    : undefined;
}

function lastResultOf(body: TS.ConciseBody): TS.Node | undefined {
  if (!ts.isBlock(body)) return body;
  const last = body.statements.at(-1);
  return last && ts.isReturnStatement(last) ? last.expression : undefined;
}

/** All of a `TypeExpr` but its locations. */
const TYPE_KEYS = ['kind', 'text', 'path', 'args', 'element', 'members', 'name', 'returns'];

function kindOfLocal(node: TS.Node, isAssigned: boolean): PackedLocal[2] {
  if (ts.isParameter(node)) {
    const { parameters } = node.parent;
    return parameters.indexOf(node) - (keyOf(parameters[0]!.name) === 'this' ? 1 : 0);
  }
  const mayChange = ts.isVariableDeclaration(node) && !(node.parent.flags & ts.NodeFlags.Const);
  return mayChange || isAssigned ? 'let' : 'const';
}

/** JSON has no infinity. */
function numberOf(value: number): PackedExpr {
  return Number.isFinite(value) ? ['literal', value] : null;
}
