import { keepsOneValue } from '../../../lib/libraries/aspects/decorators';
import { ROUTE_DECORATORS } from '../../../lib/libraries/nest/decorators';
import { defineRule, locationKey, stringOf, ts } from '../../../lib/rule-api';
import type { Decorator, Location, SourceClass, SourceMethod, TS } from '../../../lib/rule-api';
import { briefTextOf, placeNameOf } from '../../support/bodies';
import { lastNameOf } from '../../support/syntax';

interface Repeat {
  text: string;
  target: string;
  at: Location;
  firstAt: Location;
}

export const noDuplicateDecorators = defineRule<Repeat[]>({
  meta: {
    id: 'correctness/no-duplicate-decorators',
    category: 'correctness',
    severity: 'warning',
    impact: 'convention',
    description: 'A decorator is repeated on one class, method, property or parameter.',
    help: 'Remove the repeated decorator.',
  },
  createState: () => [],
  compilerVisitors: {
    Decorator(node, context) {
      const { parent } = node;
      const siblings: readonly TS.Node[] = (parent as TS.HasModifiers).modifiers ?? [];
      const first = siblings.find((other) => other === node || isSameDecorator(other, node));
      if (!first || first === node) return;
      const owner = placeNameOf(parent, context) ?? '';
      context.state.push({
        text: briefTextOf(node),
        target: ts.isParameter(parent) ? `\`${parent.name.getText()}\` of ${owner}` : owner,
        at: context.locate(node),
        firstAt: context.locate(first),
      });
    },
  },
  judge({ states, codebase, report }) {
    const identical = states.flat();
    for (const { text, target, at, firstAt } of identical) {
      report(at, {
        subject: target,
        message: `${text} is written twice on ${target}.`,
        related: [{ at: firstAt, note: 'first written here' }],
      });
    }
    const reported = new Set(identical.map(({ at }) => locationKey(at)));
    for (const owner of codebase.classes) {
      for (const target of [owner, ...owner.methods]) {
        const subject = target === owner ? owner.name : `${owner.name}.${target.name}`;
        for (const [kept, lost] of overwrittenOn(target)) {
          if (reported.has(locationKey(lost.written.at))) continue;
          report(lost.written.at, {
            subject,
            message: `${subject} has @${lost.name}() twice, and the upper one overwrites this one.`,
            help: `Merge the two into one @${lost.name}().`,
            related: [{ at: kept.written.at, note: 'takes effect' }],
          });
        }
      }
    }
  },
});

function isSameDecorator(one: TS.Node, other: TS.Decorator): boolean {
  const nameOf = ({ expression }: TS.Decorator): string | undefined =>
    lastNameOf(ts.isCallExpression(expression) ? expression.expression : expression);
  return ts.isDecorator(one) && nameOf(one) === nameOf(other) && shapeOf(one) === shapeOf(other);
}

/** The code without its layout and its kind of quotes. */
function shapeOf(node: TS.Node): string {
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  const parts = node.getChildren().filter(({ kind }) => kind !== ts.SyntaxKind.CommaToken);
  return parts.length > 0 ? parts.map(shapeOf).join(' ') : node.getText();
}

function overwrittenOn(target: SourceClass | SourceMethod): [kept: Decorator, lost: Decorator][] {
  if (target.writtenDecorators.length < 2) return [];
  const singles = target.decorators.filter((one) => !one.conditional && keepsOneValue(one));
  return singles.flatMap((lost): [Decorator, Decorator][] => {
    const kept = singles.findLast(({ name }) => name === lost.name)!;
    if (locationKey(kept.written.at) === locationKey(lost.written.at)) return [];
    return kept.written.name === lost.written.name || isAliasOf(target, kept, lost)
      ? [[kept, lost]]
      : [];
  });
}

/** A composed decorator may well include one that is also written. Other paths are no-stacked-route-decorators'. */
function isAliasOf(
  { decorators }: SourceClass | SourceMethod,
  kept: Decorator,
  lost: Decorator,
): boolean {
  const standsAlone = (one: Decorator): boolean =>
    decorators.every((other) => other === one || other.written.name !== one.written.name);
  const isOtherRoute =
    ROUTE_DECORATORS.includes(kept.name) &&
    stringOf(kept.args[0]?.value) !== stringOf(lost.args[0]?.value);
  return standsAlone(kept) && standsAlone(lost) && !isOtherRoute;
}
