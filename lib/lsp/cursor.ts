import type { Span } from '../editor/source-text';
import { ts } from '../static/compiler';
import type { TS } from '../static/compiler';
import { parseFile } from '../static/facts/parse';

/** What the cursor is on. */
export interface Subject {
  /** The name or literal under it. */
  readonly word: Span;
  /** The parameter, property or method that it declares, or that `this.name` means. */
  readonly declaration: Span;
  readonly isMethod: boolean;
  /** The `send` of `this.mail.send`. */
  readonly member?: string;
}

export function subjectAt(file: string, text: string, offset: number): Subject | undefined {
  const tree = parseFile(file, text);
  const word = wordAt(tree, offset) ?? wordAt(tree, offset - 1);
  if (!word) return undefined;
  const about = (node: TS.Node, member?: string): Subject => ({
    word: spanOf(word),
    declaration: spanOf(node),
    isMethod: ts.isMethodDeclaration(node),
    member,
  });

  const { parent } = word;
  if (ts.isPropertyAccessExpression(parent) && parent.name === word) {
    const field = fieldOf(parent);
    if (field) return about(field);
    const receiver = fieldOf(parent.expression);
    if (receiver) return about(receiver, parent.name.text);
  }
  if (ts.isMethodDeclaration(parent) && parent.name === word) return about(parent);
  for (let node = parent; !ts.isBlock(node) && !ts.isSourceFile(node); node = node.parent) {
    if (ts.isParameter(node) || ts.isPropertyDeclaration(node)) return about(node);
    if (ts.isDecorator(node) && ts.isMethodDeclaration(node.parent)) return about(node.parent);
  }
  // It may be an entry of `inject`, or a `useExisting`.
  return about(word);
}

/** The name of the member, in the class whose declaration holds the offset. */
export function memberIn(
  file: string,
  text: string,
  offset: number,
  name: string,
): Span | undefined {
  const owner = ts.findAncestor(nodeAt(parseFile(file, text), offset), ts.isClassLike);
  const member = owner?.members.findLast((one) => one.name?.getText() === name);
  return member?.name && spanOf(member.name);
}

/** The declaration of `this.name` in the class around it. */
function fieldOf(node: TS.Node): TS.Node | undefined {
  if (!ts.isPropertyAccessExpression(node) || node.expression.kind !== ts.SyntaxKind.ThisKeyword) {
    return undefined;
  }
  return ts
    .findAncestor(node, ts.isClassLike)
    ?.members.flatMap((one): readonly TS.NamedDeclaration[] =>
      ts.isConstructorDeclaration(one)
        ? one.parameters
        : ts.isPropertyDeclaration(one)
          ? [one]
          : [],
    )
    .find((one) => one.name?.getText() === node.name.text);
}

function wordAt(tree: TS.SourceFile, offset: number): TS.Node | undefined {
  const node = nodeAt(tree, offset);
  const isWord = ts.isMemberName(node) || ts.isStringLiteralLike(node) || ts.isModifier(node);
  return isWord ? node : ts.isDecorator(node) ? wordAt(tree, offset + 1) : undefined;
}

function nodeAt(tree: TS.SourceFile, offset: number): TS.Node {
  const holds = (node: TS.Node): TS.Node | undefined =>
    offset < node.end && node.getStart() <= offset ? node : undefined;
  let node: TS.Node = tree;
  for (let child; (child = ts.forEachChild(node, holds));) node = child;
  return node;
}

function spanOf(node: TS.Node): Span {
  return { start: node.getStart(), end: node.end };
}
