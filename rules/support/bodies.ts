import { ts } from '../../lib/rule-api';
import type { ClassId, Codebase, SourceMethod, TS, VisitorContext } from '../../lib/rule-api';
import { lastNameOf } from './syntax';
import { shorten } from './words';

/** A method as plain data, for a rule's state. */
export interface MethodRef {
  readonly class: ClassId;
  readonly member?: string;
}

export function methodAt(codebase: Codebase, ref: MethodRef | undefined): SourceMethod | undefined {
  return codebase.classById(ref?.class)?.methods.find(({ name }) => name === ref?.member);
}

export function hasModifier(
  node: { modifiers?: readonly TS.Node[] },
  kind: TS.SyntaxKind,
): boolean {
  return node.modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

export function isDecorated(node: { modifiers?: readonly TS.Node[] }): boolean {
  return hasModifier(node, ts.SyntaxKind.Decorator);
}

/** The first node that runs as part of `root` itself, and not of a function declared in it. */
export function findOwn(root: TS.Node, test: (node: TS.Node) => boolean): TS.Node | undefined {
  if (test(root)) return root;
  return ts.forEachChild(root, (child) =>
    ts.isFunctionLike(child) ? undefined : findOwn(child, test),
  );
}

export function isLoop(node: TS.Node): node is TS.IterationStatement {
  return ts.isIterationStatement(node, false);
}

/** `UsersService.find`, or the name of the function around the node. */
export function placeNameOf(
  node: TS.Node,
  context: Pick<VisitorContext, 'ownerOf'>,
): string | undefined {
  const owner = ts.findAncestor(node, ts.isClassLike);
  if (!owner) return ts.findAncestor(node, ts.isFunctionDeclaration)?.name?.text;
  return [lastNameOf(owner.name), context.ownerOf(node)?.member].filter(Boolean).join('.');
}

/** The code on one line, cut short enough for a message. */
export function briefTextOf(node: TS.Node): string {
  return shorten(node.getText().replace(/\s*\n\s*/g, ''));
}
