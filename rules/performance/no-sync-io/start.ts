import { groupBy, LIFECYCLE_HOOKS, memoizeWeakly, ts } from '../../../lib/rule-api';
import type { TS } from '../../../lib/rule-api';
import { isDecorated } from '../../support/bodies';
import { forEachDescendant, lastNameOf } from '../../support/syntax';

/** Nest calls these once, before it listens or after it has stopped. */
const CALLED_ONCE = new RegExp(
  `^(?:${LIFECYCLE_HOOKS.join('|')}|useFactory|bootstrap|create\\w+Options)$`,
);

/** Whether the file itself shows that no request can be waiting when the node runs. */
export function runsOnlyAtStart(node: TS.Node, seen: Set<TS.Node> = new Set()): boolean {
  const place = ts.findAncestor(node.parent, ts.isFunctionLike);
  if (!place || ts.isConstructorDeclaration(place)) return true;
  if (seen.has(place)) return true;
  seen.add(place);
  const holder = ts.isArrowFunction(place) || ts.isFunctionExpression(place) ? place.parent : place;
  const name = lastNameOf((holder as TS.NamedDeclaration).name);
  if (name === undefined) return !isListener(holder) && runsOnlyAtStart(place, seen);
  if (CALLED_ONCE.test(name)) return true;
  if (ts.isMethodDeclaration(holder) && isDecorated(holder)) return false;

  const uses = (namesIn(node.getSourceFile()).get(name) ?? []).filter(
    (other) => other.parent !== holder && !ts.findAncestor(other, (outer) => outer === place),
  );
  return uses.length > 0 && uses.every((use) => runsOnlyAtStart(use, seen));
}

const namesIn = memoizeWeakly((file: TS.SourceFile): ReadonlyMap<string, readonly TS.Node[]> => {
  const names: TS.MemberName[] = [];
  forEachDescendant(file, (node) => ts.isMemberName(node) && names.push(node));
  return groupBy(names, ({ text }) => text);
});

/** A callback that is registered at start, and called for as long as the app lives. */
function isListener(call: TS.Node): boolean {
  return (
    ts.isCallExpression(call) &&
    /^(?:on|use|get|post|subscribe|setInterval|createParamDecorator)$/.test(
      lastNameOf(call.expression) ?? '',
    )
  );
}
