import { ts, type TS } from '../compiler';
import type { ClassFacts, DecoratedFacts, MethodFacts, PropertyFacts } from './file-facts';
import { Lowering } from './lower-expression';
import { lowerDecorators, lowerFunction, lowerParameters } from './lower-function';
import { lowerType } from './lower-type';
import { classNameOf, hasModifier, isLocalClass, keyOf, type Source } from './source';

/** Instance methods are most of a project, so their bodies are kept only where they wire the app. */
export function collectClass(
  node: TS.ClassLikeDeclaration,
  source: Source,
  mayStartApp: boolean,
): ClassFacts {
  const mode = node.parent === source.tree ? 'code' : 'detached';
  const lowering = (): Lowering => new Lowering(source, mode);
  const heritage = (token: TS.SyntaxKind): readonly TS.Node[] =>
    node.heritageClauses?.find((clause) => clause.token === token)?.types ?? [];
  const [parent] = heritage(ts.SyntaxKind.ExtendsKeyword);
  const constructor = node.members.findLast(ts.isConstructorDeclaration);
  const superArgument = constructor?.body && superArgumentOf(constructor.body);
  const methods = new Map<string, MethodFacts>();
  const properties: PropertyFacts[] = [];
  let hasComputedMembers = false;

  for (const member of node.members) {
    const name = keyOf(member.name);
    if (name === undefined) {
      hasComputedMembers ||= member.name !== undefined;
    } else if (ts.isMethodDeclaration(member)) {
      const method = collectMethod(member, name, lowering(), mayStartApp);
      // The implementation comes after its overloads, and replaces them.
      methods.set(`${method.isStatic}:${name}`, method);
    } else if (ts.isPropertyDeclaration(member) || ts.isGetAccessorDeclaration(member)) {
      properties.push(collectProperty(member, name, lowering()));
    }
  }
  return {
    ...decorated(node, classNameOf(node), lowering()),
    id: source.classId(node),
    isAbstract: hasModifier(node, ts.SyntaxKind.AbstractKeyword),
    isLocal: isLocalClass(node),
    parent: parent && lowering().expression(parent),
    implements: heritage(ts.SyntaxKind.ImplementsKeyword).map((type) => lowerType(type, source)),
    constructorParameters: constructor && lowerParameters(constructor, lowering()),
    superArgument: superArgument && new Lowering(source, 'detached').expression(superArgument),
    methods: [...methods.values()],
    properties,
    hasComputedMembers,
  };
}

function superArgumentOf({ statements }: TS.Block): TS.Expression | undefined {
  return statements
    .filter(ts.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .find(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword)?.arguments[0];
}

function decorated(node: TS.NamedDeclaration, name: string, lowering: Lowering): DecoratedFacts {
  const at = lowering.source.locate(node);
  const nameAt = node.name ? lowering.source.whole(node.name) : at;
  return { name, at, nameAt, decorators: lowerDecorators(node, lowering) };
}

function collectMethod(
  node: TS.MethodDeclaration,
  name: string,
  lowering: Lowering,
  mayStartApp: boolean,
): MethodFacts {
  const isStatic = hasModifier(node, ts.SyntaxKind.StaticKeyword);
  const { at, nameAt, decorators } = decorated(node, name, lowering);
  return {
    name,
    at,
    nameAt,
    decorators,
    isStatic,
    isAbstract: hasModifier(node, ts.SyntaxKind.AbstractKeyword),
    end: lowering.source.span(node.end, node.end),
    function: lowerFunction(node, lowering, isStatic || mayStartApp || name === 'configure'),
  };
}

function collectProperty(
  node: TS.PropertyDeclaration | TS.GetAccessorDeclaration,
  name: string,
  lowering: Lowering,
): PropertyFacts {
  const isAccessor = ts.isGetAccessorDeclaration(node);
  const { at, nameAt, decorators } = decorated(node, name, lowering);
  return {
    name,
    at,
    nameAt,
    decorators,
    isStatic: hasModifier(node, ts.SyntaxKind.StaticKeyword),
    isReadonly: hasModifier(node, ts.SyntaxKind.ReadonlyKeyword),
    isAccessor,
    optional: Boolean(node.questionToken),
    type: node.type && lowerType(node.type, lowering.source),
    initializer:
      !isAccessor && node.initializer ? lowering.expression(node.initializer) : undefined,
  };
}
