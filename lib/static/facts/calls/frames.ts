import { ts, type TS } from '../../compiler';
import { hasModifier, keyOf, type Source } from '../source';
import { TOP_LEVEL, type Frame } from './file-calls';
import { isFunctionValue, lastNameOf } from './syntax';

/** The classes, members, functions and object entries around a file's calls. */
export class Frames {
  readonly rows: Frame[] = [];
  private readonly indexes = new Map<TS.Node, number>();

  constructor(private readonly source: Source) {}

  around(node: TS.Node): number {
    let outer = node.parent;
    while (outer && !isFrame(outer)) outer = outer.parent;
    if (!outer) return TOP_LEVEL;
    let index = this.indexes.get(outer);
    if (index === undefined) {
      index = this.rows.push(this.frameOf(outer, this.around(outer))) - 1;
      this.indexes.set(outer, index);
    }
    return index;
  }

  private frameOf(node: TS.Node, outer: number): Frame {
    if (ts.isClassLike(node)) return [outer, 'class', this.source.classId(node)];
    if (ts.isDecorator(node)) return [outer, 'decorator', ''];
    const { parent } = node;
    const name = keyOf((node as TS.NamedDeclaration).name) ?? '';
    if (ts.isClassLike(parent)) {
      const isBlock = ts.isClassStaticBlockDeclaration(node);
      const isValue =
        isBlock || (ts.isPropertyDeclaration(node) && !isFunctionValue(node.initializer));
      return [
        outer,
        isValue ? 'property' : 'method',
        ts.isConstructorDeclaration(node) ? 'constructor' : name,
        isBlock || hasModifier(node, ts.SyntaxKind.StaticKeyword),
      ];
    }
    if (ts.isPropertyAssignment(node)) return [outer, 'key', name];
    if (ts.isVariableDeclaration(node)) return [outer, 'variable', name];
    if (ts.isFunctionDeclaration(node) && name) return [outer, 'declaration', name, ''];
    const kind = ts.isArrowFunction(node) ? 'arrow' : 'function';
    if (ts.isSourceFile(parent) || ts.isExportAssignment(parent))
      return [outer, kind, 'default', ''];
    if (!isFunctionValue(node)) return [outer, kind, name, ''];
    const passedTo = ts.isCallOrNewExpression(parent) ? lastNameOf(parent.expression) : '';
    return [outer, kind, keyOf((parent as TS.NamedDeclaration).name) ?? '', passedTo];
  }
}

/** A function that a property or variable holds counts once, not as two frames. */
function isFrame(node: TS.Node): boolean {
  switch (node.kind) {
    case ts.SyntaxKind.ClassDeclaration:
    case ts.SyntaxKind.ClassExpression:
    case ts.SyntaxKind.ClassStaticBlockDeclaration:
    case ts.SyntaxKind.Constructor:
    case ts.SyntaxKind.Decorator:
    case ts.SyntaxKind.FunctionDeclaration:
    case ts.SyntaxKind.GetAccessor:
    case ts.SyntaxKind.MethodDeclaration:
    case ts.SyntaxKind.PropertyDeclaration:
    case ts.SyntaxKind.SetAccessor:
      return true;
    case ts.SyntaxKind.ArrowFunction:
    case ts.SyntaxKind.FunctionExpression:
      return node.parent.kind !== ts.SyntaxKind.PropertyDeclaration;
    case ts.SyntaxKind.PropertyAssignment:
      return !isFunctionValue((node as TS.PropertyAssignment).initializer);
    case ts.SyntaxKind.VariableDeclaration:
      return (
        node.parent.parent.parent.kind === ts.SyntaxKind.SourceFile &&
        !isFunctionValue((node as TS.VariableDeclaration).initializer)
      );
    default:
      return false;
  }
}
