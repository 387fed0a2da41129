import type { AppContext, CallStep, SourceMethod } from '../../lib/rule-api';
import { linesAt } from './database';
import { escapeName } from './source-text';

type Context = Pick<AppContext, 'readText' | 'calls'>;

/** Whether the handler, or a method it reaches on itself or a dependency, drops the property. */
export function isRemovedByHand(
  context: Context,
  handler: SourceMethod,
  property: string,
): boolean {
  const name = escapeName(property);
  const removal = new RegExp(
    [
      String.raw`\b(?:instance|class)ToPlain\b`,
      String.raw`delete [\w.?]+\.${name}\b`,
      String.raw`\b${name}\s*[=:]\s*(?:undefined|null|false)\b`,
      String.raw`\b${name}\b[\w\s,:]*,\s*\.\.\.\w+\s*\}\s*=`,
      String.raw`\bomit\(|\bselect\s*[:(]`,
    ].join('|'),
  );
  const { owner } = handler;
  const { steps, complete } = context.calls.follow(
    { file: owner.file, class: owner, name: handler.name },
    { enters: (step) => methodOf(step) !== undefined },
  );
  const methods = new Set([handler, ...steps.flatMap((step) => methodOf(step) ?? [])]);
  return (
    !complete || [...methods].some(({ at, endLine }) => removal.test(linesAt(context, at, endLine)))
  );
}

function methodOf({ target }: CallStep): SourceMethod | undefined {
  if (target.kind !== 'project' || !target.self) return undefined;
  return target.callable.class?.methods.find(({ facts }) => facts === target.facts);
}
