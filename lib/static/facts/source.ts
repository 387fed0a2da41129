import { once } from '../../model/collections';
import { createNumbering, declarationId } from '../../model/ids';
import type { Location } from '../../model/location';
import type { ClassId } from '../../model/token';
import { ts, type TS } from '../compiler';
import { enclosingFunctionOf } from './scope';

/** A parsed file, with the positions and ids of its nodes. */
export class Source {
  readonly file: string;
  private readonly idPrefix: string;
  private readonly lineStarts: readonly number[];
  private readonly innerClassNames = once(() => innerClassNamesOf(this.tree));

  constructor(
    readonly tree: TS.SourceFile,
    root: string,
  ) {
    this.file = tree.fileName;
    this.idPrefix = declarationId(root, this.file, '');
    this.lineStarts = lineStartsOf(tree);
  }

  span(start: number, end: number): Location {
    const first = this.lineOf(start, 0);
    const last = this.lineOf(end, first);
    return {
      file: this.file,
      line: first + 1,
      column: start - this.lineStarts[first]! + 1,
      endLine: last + 1,
      endColumn: end - this.lineStarts[last]! + 1,
    };
  }

  whole(node: TS.Node): Location {
    return this.span(node.getStart(this.tree), node.end);
  }

  /** Declarations with a body are located by their head, which is what a reader needs to see. */
  locate(node: TS.Node): Location {
    const start = node.getStart(this.tree);
    if (ts.isConstructorDeclaration(node)) return this.span(start, node.parameters.pos - 1);
    const hasHead =
      ts.isClassLike(node) || ts.isClassElement(node) || ts.isFunctionDeclaration(node);
    return this.span(start, hasHead && node.name ? node.name.end : node.end);
  }

  text(node: TS.Node): string {
    return this.tree.text.slice(node.getStart(this.tree), node.end);
  }

  classId(node: TS.ClassLikeDeclaration): ClassId {
    const isTopLevel = ts.isClassDeclaration(node) && node.parent === this.tree;
    return this.idPrefix + (isTopLevel ? classNameOf(node) : this.innerClassNames().get(node.pos));
  }

  private lineOf(position: number, from: number): number {
    const starts = this.lineStarts;
    if (!(starts[from + 1]! <= position)) return from;
    let low = from;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** The compiler looks at every character, which only rare line ends call for. */
function lineStartsOf(tree: TS.SourceFile): readonly number[] {
  const { text } = tree;
  if (/\r(?!\n)|[\u2028\u2029]/.test(text)) return tree.getLineStarts();
  const starts = [0];
  for (let start = 0; (start = text.indexOf('\n', start) + 1) > 0;) starts.push(start);
  return starts;
}

/** `Mixin@makeMixin` for each class that is no top-level declaration, by its position. */
function innerClassNamesOf(tree: TS.SourceFile): Map<number, string> {
  const names = new Map<number, string>();
  const unique = createNumbering();
  const stack: [TS.Node, string][] = [[tree, '']];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [node, outer] = top;
    if (ts.isClassLike(node)) names.set(node.pos, unique(`${classNameOf(node)}@${outer}`));
    // A class's id is split at its last `#`.
    const name = keyOf((node as TS.NamedDeclaration).name)?.replaceAll('#', '');
    const holder =
      name && !ts.isPropertyAccessExpression(node) ? `${outer}${outer && '.'}${name}` : outer;
    const children: TS.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) stack.push([child, holder]);
  }
  return names;
}

export function classNameOf(node: TS.ClassLikeDeclaration): string {
  if (node.name) return node.name.text;
  const holder = node.parent;
  return ts.isVariableDeclaration(holder) && ts.isIdentifier(holder.name)
    ? holder.name.text
    : 'default';
}

export function isLocalClass(node: TS.ClassLikeDeclaration): boolean {
  return enclosingFunctionOf(node) !== undefined;
}

export function hasModifier(node: TS.Node, kind: TS.SyntaxKind): boolean {
  return (node as TS.HasModifiers).modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

/** A property's or member's name, unless it is computed. */
export function keyOf(name: TS.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isComputedPropertyName(name)) {
    return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
  }
  return (name as Partial<TS.Identifier>).text;
}

/** A `declare class` among code stands for something that is not here, as in a code template. */
export function isStandIn(node: TS.ClassLikeDeclaration, { file }: Source): boolean {
  return hasModifier(node, ts.SyntaxKind.DeclareKeyword) && !/\.d\.[cm]?ts$/.test(file);
}
