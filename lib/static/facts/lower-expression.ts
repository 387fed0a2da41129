import type { Location } from '../../model/location';
import { ts, type TS } from '../compiler';
import { lowerFunction } from './lower-function';
import { lowerType } from './lower-type';
import { localDeclarationOf } from './scope';
import { hasModifier, keyOf, type Source } from './source';
import type { Expr, ObjectEntry } from './syntax';

/**
 * `code` keeps local names, for bodies that the evaluator runs. `detached` spells them out, for an
 * expression taken from its function. `outline` also drops arguments and contents: enough for a type.
 */
type Mode = 'code' | 'detached' | 'outline';

/** How many locals one detached expression may spell out. */
const MAX_INLINED = 24;
/** Plain data inside this many objects is left out. Generated files hold megabytes of it. */
const MAX_DATA_NESTING = 4;

export class Lowering {
  private inlined = 0;
  private nesting = 0;

  constructor(
    readonly source: Source,
    readonly mode: Mode,
  ) {}

  expression(node: TS.Node): Expr {
    switch (node.kind) {
      case ts.SyntaxKind.ParenthesizedExpression:
      case ts.SyntaxKind.NonNullExpression:
      case ts.SyntaxKind.SatisfiesExpression:
      case ts.SyntaxKind.ExpressionWithTypeArguments:
        return this.expression((node as TS.ParenthesizedExpression).expression);
      case ts.SyntaxKind.AsExpression:
      case ts.SyntaxKind.TypeAssertionExpression:
        return this.assertion(node as TS.AsExpression);
    }
    const at = this.source.whole(node);
    switch (node.kind) {
      case ts.SyntaxKind.Identifier:
        return this.name(node as TS.Identifier, at);
      case ts.SyntaxKind.StringLiteral:
      case ts.SyntaxKind.NoSubstitutionTemplateLiteral:
        return { kind: 'literal', at, value: (node as TS.StringLiteral).text };
      case ts.SyntaxKind.NumericLiteral:
        return numberAt(at, Number((node as TS.NumericLiteral).text));
      case ts.SyntaxKind.TrueKeyword:
      case ts.SyntaxKind.FalseKeyword:
        return { kind: 'literal', at, value: node.kind === ts.SyntaxKind.TrueKeyword };
      case ts.SyntaxKind.NullKeyword:
        return { kind: 'literal', at, value: null };
      case ts.SyntaxKind.ThisKeyword:
      case ts.SyntaxKind.SuperKeyword:
        return this.self(node, at);
      case ts.SyntaxKind.PropertyAccessExpression: {
        const { expression, name, questionDotToken } = node as TS.PropertyAccessExpression;
        const member = {
          kind: 'member',
          at,
          object: this.expression(expression),
          key: name.text,
        } as const;
        return questionDotToken ? { ...member, isOptional: true } : member;
      }
      case ts.SyntaxKind.ElementAccessExpression: {
        const {
          expression,
          argumentExpression: index,
          questionDotToken,
        } = node as TS.ElementAccessExpression;
        const key = ts.isStringLiteralLike(index) ? index.text : this.expression(index);
        const member = { kind: 'member', at, object: this.expression(expression), key } as const;
        return questionDotToken ? { ...member, isOptional: true } : member;
      }
      case ts.SyntaxKind.CallExpression:
      case ts.SyntaxKind.NewExpression:
        return this.call(node as TS.CallExpression, at);
      case ts.SyntaxKind.ArrayLiteralExpression: {
        const { elements } = node as TS.ArrayLiteralExpression;
        const kept = this.mode === 'outline' ? elements.slice(0, 1) : elements;
        return { kind: 'array', at, items: this.all(kept) };
      }
      case ts.SyntaxKind.ObjectLiteralExpression: {
        const { properties } = node as TS.ObjectLiteralExpression;
        if (this.mode === 'outline') return { kind: 'object', at, entries: [] };
        if (this.nesting >= MAX_DATA_NESTING && isPlainData(node)) return { kind: 'opaque', at };
        this.nesting++;
        const entries = properties.map((entry) => this.entry(entry));
        this.nesting--;
        return { kind: 'object', at, entries };
      }
      case ts.SyntaxKind.TemplateExpression:
        return this.template(node as TS.TemplateExpression, at);
      case ts.SyntaxKind.SpreadElement:
      case ts.SyntaxKind.AwaitExpression: {
        const operand = this.expression((node as TS.SpreadElement).expression);
        return {
          kind: node.kind === ts.SyntaxKind.SpreadElement ? 'spread' : 'await',
          at,
          operand,
        };
      }
      case ts.SyntaxKind.BinaryExpression: {
        const { left, operatorToken, right } = node as TS.BinaryExpression;
        const operator = ts.tokenToString(operatorToken.kind)!;
        return {
          kind: 'binary',
          at,
          operator,
          left: this.expression(left),
          right: this.expression(right),
        };
      }
      case ts.SyntaxKind.ConditionalExpression: {
        const { condition, whenTrue, whenFalse } = node as TS.ConditionalExpression;
        const [test, yes, no] = this.all([condition, whenTrue, whenFalse]) as [Expr, Expr, Expr];
        return { kind: 'conditional', at, test, yes, no };
      }
      case ts.SyntaxKind.PrefixUnaryExpression:
      case ts.SyntaxKind.PostfixUnaryExpression:
        return this.unary(node as TS.PrefixUnaryExpression, at);
      case ts.SyntaxKind.DeleteExpression: {
        const left = this.expression((node as TS.DeleteExpression).expression);
        const right: Expr = { kind: 'literal', at, value: undefined };
        return { kind: 'binary', at, operator: '=', left, right };
      }
      case ts.SyntaxKind.VoidExpression:
        return { kind: 'opaque', at, parts: this.all([(node as TS.VoidExpression).expression]) };
      case ts.SyntaxKind.ArrowFunction:
      case ts.SyntaxKind.FunctionExpression:
      case ts.SyntaxKind.FunctionDeclaration:
      case ts.SyntaxKind.MethodDeclaration:
        return { kind: 'function', at, function: lowerFunction(node as TS.ArrowFunction, this) };
      case ts.SyntaxKind.ClassExpression:
      case ts.SyntaxKind.ClassDeclaration:
        return { kind: 'class', at, id: this.source.classId(node as TS.ClassExpression) };
      default:
        return { kind: 'opaque', at };
    }
  }

  all(nodes: readonly TS.Node[]): Expr[] {
    return nodes.map((node) => this.expression(node));
  }

  private assertion(node: TS.AsExpression): Expr {
    const value = this.expression(node.expression);
    if (this.mode === 'code' || ts.isConstTypeReference(node.type)) return value;
    return { kind: 'typed', at: value.at, type: lowerType(node.type, this.source), value };
  }

  private name(node: TS.Identifier, at: Location): Expr {
    if (node.text === 'undefined') return { kind: 'literal', at, value: undefined };
    const local = this.mode === 'code' ? undefined : localDeclarationOf(node);
    return local ? this.local(local, at) : { kind: 'name', at, name: node.text };
  }

  private local(declaration: TS.Node, at: Location): Expr {
    if (++this.inlined > MAX_INLINED) return { kind: 'opaque', at };
    if (ts.isBindingElement(declaration)) {
      const key = keyOf(declaration.propertyName ?? declaration.name);
      const isPlain = ts.isObjectBindingPattern(declaration.parent) && !declaration.dotDotDotToken;
      if (!isPlain || key === undefined) return { kind: 'opaque', at };
      return { kind: 'member', at, key, object: this.local(declaration.parent.parent, at) };
    }
    if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration)) {
      return { ...this.expression(declaration), at };
    }
    const isConstant =
      ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
    const value =
      isConstant && declaration.initializer ? this.expression(declaration.initializer) : undefined;
    if (declaration.type)
      return { kind: 'typed', at, type: lowerType(declaration.type, this.source), value };
    return value ?? { kind: 'opaque', at };
  }

  private self(node: TS.Node, at: Location): Expr {
    const kind = node.kind === ts.SyntaxKind.ThisKeyword ? 'this' : 'super';
    const member = ts.findAncestor(
      node.parent,
      (outer) =>
        ts.isClassElement(outer) || (ts.isFunctionLike(outer) && !ts.isArrowFunction(outer)),
    );
    if (!member || !ts.isClassLike(member.parent)) return { kind, at };
    const isStatic = hasModifier(member, ts.SyntaxKind.StaticKeyword);
    return { kind, at, class: this.source.classId(member.parent), isStatic };
  }

  private call(node: TS.CallExpression | TS.NewExpression, at: Location): Expr {
    const { expression: callee, arguments: args = [] as readonly TS.Expression[] } = node;
    const loads =
      callee.kind === ts.SyntaxKind.ImportKeyword ||
      (ts.isIdentifier(callee) && callee.text === 'require');
    if (loads && args[0] && ts.isStringLiteralLike(args[0])) {
      return { kind: 'import', at, specifier: args[0].text };
    }
    return {
      kind: ts.isNewExpression(node) ? 'new' : 'call',
      at,
      callee: this.expression(callee),
      args: this.mode === 'outline' ? [] : this.all(args),
    };
  }

  private entry(node: TS.ObjectLiteralElementLike): ObjectEntry {
    if (ts.isSpreadAssignment(node)) return { value: this.expression(node.expression) };
    const key =
      keyOf(node.name) ?? this.expression((node.name as TS.ComputedPropertyName).expression);
    if (ts.isShorthandPropertyAssignment(node)) return { key, value: this.expression(node.name) };
    return { key, value: this.expression(ts.isPropertyAssignment(node) ? node.initializer : node) };
  }

  private template(node: TS.TemplateExpression, at: Location): Expr {
    const items: Expr[] = [{ kind: 'literal', at, value: node.head.text }];
    for (const { expression, literal } of node.templateSpans) {
      items.push(this.expression(expression), { kind: 'literal', at, value: literal.text });
    }
    return { kind: 'template', at, items };
  }

  private unary(node: TS.PrefixUnaryExpression, at: Location): Expr {
    const operand = this.expression(node.operand);
    switch (node.operator) {
      case ts.SyntaxKind.ExclamationToken:
        return { kind: 'not', at, operand };
      case ts.SyntaxKind.PlusPlusToken:
      case ts.SyntaxKind.MinusMinusToken:
        return { kind: 'binary', at, operator: '=', left: operand, right: { kind: 'opaque', at } };
    }
    const isNegative = node.operator === ts.SyntaxKind.MinusToken && operand.kind === 'literal';
    return isNegative ? numberAt(at, 0 - Number(operand.value)) : { kind: 'opaque', at };
  }
}

function isPlainData(node: TS.Node): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPlainData);
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every(
      (one) => ts.isPropertyAssignment(one) && isPlainData(one.initializer),
    );
  }
  return (
    ts.isLiteralExpression(node) ||
    node.kind === ts.SyntaxKind.TrueKeyword ||
    node.kind === ts.SyntaxKind.FalseKeyword ||
    node.kind === ts.SyntaxKind.NullKeyword
  );
}

/** JSON has no infinity, and facts must read the same from a cache. */
function numberAt(at: Location, value: number): Expr {
  return Number.isFinite(value) ? { kind: 'literal', at, value } : { kind: 'opaque', at };
}
