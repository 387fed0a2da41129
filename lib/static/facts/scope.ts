import { memoizeWeakly } from '../../model/collections';
import { ts, type TS } from '../compiler';

const LONG_BLOCK = 50;

export function enclosingFunctionOf(node: TS.Node): TS.SignatureDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

/** The declaration a name refers to, unless it is top-level or global. */
export function localDeclarationOf(name: TS.Node): TS.Declaration | undefined {
  if (!ts.isIdentifier(name)) return undefined;
  let inDecorator = false;
  for (let scope: TS.Node = name.parent; scope.parent; scope = scope.parent) {
    if (ts.isDecorator(scope)) inDecorator = true;
    else if (ts.isClassLike(scope)) inDecorator = false;
    // A decorator runs outside the method it is written on.
    if (inDecorator) continue;
    const found = declaredIn(scope, name.text);
    if (found) return found;
  }
  return undefined;
}

/** Whether a block around the name declares it as a type. A variable of that name hides no type. */
export function isLocalType(name: TS.Identifier): boolean {
  const declaresIt = (statement: TS.Statement): boolean =>
    !ts.isFunctionDeclaration(statement) &&
    (statement as TS.DeclarationStatement).name?.text === name.text;
  const scope = ts.findAncestor(
    name,
    (outer) => (ts.isBlock(outer) || ts.isModuleBlock(outer)) && outer.statements.some(declaresIt),
  );
  return scope !== undefined;
}

export function isTypeParameter(name: TS.Identifier): boolean {
  for (let scope: TS.Node | undefined = name.parent; scope; scope = scope.parent) {
    const { typeParameters } = scope as Partial<TS.ClassLikeDeclaration>;
    if (typeParameters?.some((parameter) => parameter.name.text === name.text)) return true;
  }
  return false;
}

function declaredIn(scope: TS.Node, name: string): TS.Declaration | undefined {
  switch (scope.kind) {
    case ts.SyntaxKind.Block:
    case ts.SyntaxKind.ModuleBlock:
    case ts.SyntaxKind.CaseClause:
    case ts.SyntaxKind.DefaultClause:
      return (scope as TS.Block).statements.length > LONG_BLOCK
        ? indexOf(scope as TS.Block).get(name)
        : ts.forEachChild(scope, (statement) => declaredBy(statement, name));
    case ts.SyntaxKind.ForStatement:
    case ts.SyntaxKind.ForInStatement:
    case ts.SyntaxKind.ForOfStatement: {
      const { initializer } = scope as TS.ForStatement;
      return initializer && ts.isVariableDeclarationList(initializer)
        ? boundBy(initializer.declarations, name)
        : undefined;
    }
    case ts.SyntaxKind.CatchClause: {
      const { variableDeclaration } = scope as TS.CatchClause;
      return variableDeclaration && boundBy([variableDeclaration], name);
    }
    default:
      return ts.isFunctionLike(scope) ? boundBy(scope.parameters, name) : undefined;
  }
}

/** Searching a long block anew for each name in it would take the square of its length. */
const indexOf = memoizeWeakly((block: TS.Block): Map<string, TS.Declaration> => {
  const index = new Map<string, TS.Declaration>();
  const add = (node: TS.Node): void => {
    const { name } = node as TS.VariableDeclaration;
    if (!name) return;
    if (!ts.isIdentifier(name)) for (const element of name.elements) add(element);
    else if (!index.has(name.text)) index.set(name.text, node as TS.Declaration);
  };
  for (const statement of block.statements) {
    if (ts.isVariableStatement(statement)) statement.declarationList.declarations.forEach(add);
    else if (isNamedValue(statement)) add(statement);
  }
  return index;
});

function isNamedValue(
  node: TS.Node,
): node is TS.FunctionDeclaration | TS.ClassDeclaration | TS.EnumDeclaration {
  return (
    ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)
  );
}

function declaredBy(statement: TS.Node, name: string): TS.Declaration | undefined {
  if (ts.isVariableStatement(statement))
    return boundBy(statement.declarationList.declarations, name);
  return isNamedValue(statement) && statement.name?.text === name ? statement : undefined;
}

type Binder = TS.VariableDeclaration | TS.ParameterDeclaration | TS.ArrayBindingElement;

function boundBy(binders: readonly Binder[], name: string): TS.Declaration | undefined {
  for (const binder of binders) {
    if (ts.isOmittedExpression(binder)) continue;
    if (!ts.isIdentifier(binder.name)) {
      const found = boundBy(binder.name.elements, name);
      if (found) return found;
    } else if (binder.name.text === name) return binder;
  }
  return undefined;
}
