import { ts, type TS } from '../compiler';

/** As the parser keeps it. `text` is a getter that works it out each time. */
type Name = TS.__String;

export function enclosingFunctionOf(node: TS.Node): TS.SignatureDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

/** The declaration a name refers to, unless it is top-level or global. */
export function localDeclarationOf(name: TS.Node): TS.Declaration | undefined {
  if (!ts.isIdentifier(name)) return undefined;
  const { escapedText } = name;
  let inDecorator = false;
  for (let scope: TS.Node | undefined = name.parent; scope; scope = scope.parent) {
    const { kind } = scope;
    if (kind === ts.SyntaxKind.Decorator) inDecorator = true;
    else if (kind === ts.SyntaxKind.ClassDeclaration || kind === ts.SyntaxKind.ClassExpression)
      inDecorator = false;
    // A decorator runs outside the method it is written on.
    else if (!inDecorator) {
      const found = declaredIn(scope, kind, escapedText);
      if (found) return found;
    }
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

function declaredIn(scope: TS.Node, kind: TS.SyntaxKind, name: Name): TS.Declaration | undefined {
  switch (kind) {
    case ts.SyntaxKind.Block:
    case ts.SyntaxKind.ModuleBlock:
    case ts.SyntaxKind.CaseClause:
    case ts.SyntaxKind.DefaultClause:
      return ((scope as IndexedBlock).declared ??= indexOf(scope as TS.Block)).get(name);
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
    case ts.SyntaxKind.ArrowFunction:
    case ts.SyntaxKind.Constructor:
    case ts.SyntaxKind.FunctionDeclaration:
    case ts.SyntaxKind.FunctionExpression:
    case ts.SyntaxKind.MethodDeclaration:
    case ts.SyntaxKind.SetAccessor:
      return boundBy((scope as TS.SignatureDeclaration).parameters, name);
    default:
      return undefined;
  }
}

/**
 * Searching a block anew for each name in it would take the square of its length. The index is kept
 * on the block: in a weak map it would hold the whole tree until V8's next full collection.
 */
type IndexedBlock = TS.Block & { declared?: Map<Name, TS.Declaration> };

function indexOf(block: TS.Block): Map<Name, TS.Declaration> {
  const index = new Map<Name, TS.Declaration>();
  const add = (node: TS.Node): void => {
    const { name } = node as TS.VariableDeclaration;
    if (!name) return;
    if (!ts.isIdentifier(name)) for (const element of name.elements) add(element);
    else if (!index.has(name.escapedText)) index.set(name.escapedText, node as TS.Declaration);
  };
  for (const statement of block.statements) {
    if (ts.isVariableStatement(statement)) statement.declarationList.declarations.forEach(add);
    else if (isNamedValue(statement)) add(statement);
  }
  return index;
}

function isNamedValue(
  node: TS.Node,
): node is TS.FunctionDeclaration | TS.ClassDeclaration | TS.EnumDeclaration {
  return (
    ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)
  );
}

type Binder = TS.VariableDeclaration | TS.ParameterDeclaration | TS.ArrayBindingElement;

function boundBy(binders: readonly Binder[], name: Name): TS.Declaration | undefined {
  for (const binder of binders) {
    if (ts.isOmittedExpression(binder)) continue;
    if (!ts.isIdentifier(binder.name)) {
      const found = boundBy(binder.name.elements, name);
      if (found) return found;
    } else if (binder.name.escapedText === name) return binder;
  }
  return undefined;
}
