import { ts, type TS } from '../compiler';
import { Lowering } from './lower-expression';
import { lowerPattern, lowerStatements } from './lower-statement';
import { lowerType } from './lower-type';
import { hasModifier } from './source';
import type { DecoratorFacts, Expr, FunctionFacts, ParameterFacts, Statement } from './syntax';

const MAX_RETURNS = 4;

export function lowerFunction(
  node: TS.FunctionLikeDeclaration,
  lowering: Lowering,
  keepBody: boolean = true,
): FunctionFacts {
  const { source } = lowering;
  return {
    parameters: lowerParameters(node, lowering),
    returnType: node.type && lowerType(node.type, source),
    isAsync: hasModifier(node, ts.SyntaxKind.AsyncKeyword),
    body: keepBody && !node.asteriskToken ? lowerBody(node.body, lowering) : undefined,
    returns: isInferable(node) ? returnsOf(node.body!, new Lowering(source, 'outline')) : undefined,
  };
}

export function lowerParameters(
  node: TS.SignatureDeclaration,
  lowering: Lowering,
): ParameterFacts[] {
  const { source } = lowering;
  return node.parameters
    .filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this')
    .map((parameter) => ({
      target: lowerPattern(parameter.name, lowering),
      name: ts.isIdentifier(parameter.name) ? parameter.name.text : source.text(parameter.name),
      at: source.span(parameter.getStart(source.tree), (parameter.type ?? parameter.name).end),
      nameAt: source.whole(parameter.name),
      type: parameter.type && lowerType(parameter.type, source),
      fallback: parameter.initializer && lowering.expression(parameter.initializer),
      optional: Boolean(parameter.questionToken ?? parameter.initializer),
      rest: Boolean(parameter.dotDotDotToken),
      property: ts.isParameterPropertyDeclaration(parameter, node)
        ? { isReadonly: hasModifier(parameter, ts.SyntaxKind.ReadonlyKeyword) }
        : undefined,
      decorators: lowerDecorators(parameter, lowering),
    }));
}

export function lowerDecorators(node: TS.Node, lowering: Lowering): DecoratorFacts[] {
  const modifiers: readonly TS.Node[] = (node as TS.HasModifiers).modifiers ?? [];
  return modifiers.filter(ts.isDecorator).map((decorator) => ({
    value: lowering.expression(decorator.expression),
    at: lowering.source.whole(decorator),
  }));
}

function lowerBody(body: TS.ConciseBody | undefined, lowering: Lowering): Statement[] | undefined {
  if (!body || lowering.mode === 'outline') return undefined;
  if (!ts.isBlock(body)) return [{ kind: 'return', value: lowering.expression(body) }];
  // Detached from its scope, only a body as simple as `{ return X; }` still makes sense.
  const isSimple = body.statements.length === 1 && ts.isReturnStatement(body.statements[0]!);
  return lowering.mode === 'code' || isSimple
    ? lowerStatements(body.statements, lowering)
    : undefined;
}

/** Only named things are called by name, and so only their result type is ever asked for. */
function isInferable(node: TS.FunctionLikeDeclaration): boolean {
  if (node.type || !node.body || node.asteriskToken) return false;
  const holder = node.parent;
  if (ts.isVariableDeclaration(holder)) return ts.isSourceFile(holder.parent.parent.parent);
  return ts.isClassLike(holder) || ts.isSourceFile(holder) || ts.isPropertyDeclaration(holder);
}

function returnsOf(body: TS.ConciseBody, lowering: Lowering): Expr[] {
  if (!ts.isBlock(body)) return [lowering.expression(body)];
  const results: TS.Expression[] = [];
  const search = (node: TS.Node): void => {
    if (ts.isReturnStatement(node)) {
      if (node.expression) results.push(node.expression);
    } else if (!ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node)) {
      ts.forEachChild(node, search);
    }
  };
  search(body);
  const returns = lowering.all(results.slice(0, MAX_RETURNS));
  if (results.length > MAX_RETURNS) returns.push({ kind: 'opaque', at: returns[0]!.at });
  return returns;
}
