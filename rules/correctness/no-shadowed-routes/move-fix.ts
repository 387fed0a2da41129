import { ts } from '../../../lib/rule-api';
import type { AppContext, Fix, HandlerNode, TS } from '../../../lib/rule-api';
import { nodeAt, replaceRange } from '../../support/source-text';

/** Moves the hidden method, with its comments, above the first, where one class declares both. */
export function moveFix(
  { codebase, readText }: AppContext,
  hidden: HandlerNode,
  first: HandlerNode,
): Fix | undefined {
  if (hidden.provider !== first.provider) return undefined;
  const [moved, anchor] = [hidden, first].map((handler) => {
    const at = codebase.methodOf(handler)?.nameAt;
    return at && ts.findAncestor(nodeAt(readText, at), ts.isMethodDeclaration);
  });
  if (!moved || !anchor || moved.parent !== anchor.parent || !ts.isClassLike(moved.parent))
    return undefined;
  // An overload's signatures must stay next to it.
  const names = moved.parent.members.map(({ name }) => name?.getText());
  const isOverloaded = ({ name }: TS.MethodDeclaration): boolean =>
    names.indexOf(name.getText()) !== names.lastIndexOf(name.getText());
  if (isOverloaded(moved) || isOverloaded(anchor)) return undefined;

  const source = moved.getSourceFile();
  const past = (pattern: RegExp, offset: number): number =>
    offset + (pattern.exec(source.text.slice(offset))?.[0].length ?? 0);
  // A comment at the end of a line belongs to what is before it.
  const pastComment = (offset: number): number => past(/^[ \t]*\/\/.*/, offset);
  const [start, end] = [pastComment(moved.pos), pastComment(moved.end)];
  const body = past(/^\s*/, start);
  const target = past(/^\s*/, pastComment(anchor.pos));
  const gap = source.text.slice(start, body);
  const lineEnd = end > moved.end && !gap.includes('\n') ? '\n' : '';
  return {
    edits: [
      replaceRange(source, target, target, source.text.slice(body, end) + lineEnd + gap),
      replaceRange(source, start, end, ''),
    ],
  };
}
