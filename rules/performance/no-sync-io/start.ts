import { LIFECYCLE_HOOKS } from '../../../lib/rule-api';
import type { CallSite, JudgeContext } from '../../../lib/rule-api';

/** Nest calls these once, before it listens or after it has stopped. */
const CALLED_ONCE = new RegExp(
  `^(?:${LIFECYCLE_HOOKS.join('|')}|constructor|useFactory|bootstrap|create\\w+Options)$`,
);

/** A callback that these are given at start is called for as long as the app lives. */
const LISTENS = /^(?:on|use|get|post|subscribe|setInterval|createParamDecorator)$/;

/** Whether its callers show that no request can be waiting when the site runs. */
export function runsOnlyAtStart(context: JudgeContext, call: CallSite): boolean {
  const isInScript = ({ at, owner }: CallSite): boolean =>
    context.codebase.isInScript(context.environment.root, at, owner.class);
  const isAtStart = (site: CallSite): boolean | undefined =>
    isInScript(site) || isAtStartByPlace(site);
  const { steps, complete } = context.calls.followBack(
    [call],
    (site) => isAtStart(site) === undefined,
  );
  // What only scripts and tests call is there for callers that we do not see.
  return (
    complete && steps.every(({ site, callers }) => isAtStart(site) ?? !callers.every(isInScript))
  );
}

/** Undefined where that depends on its callers. */
function isAtStartByPlace({ within, owner, initializes }: CallSite): boolean | undefined {
  for (const { kind, name, passedTo = '' } of within) {
    if (kind === 'decorator') return true;
    if (kind !== 'function') continue;
    if (name !== undefined) return CALLED_ONCE.test(name) || undefined;
    if (LISTENS.test(passedTo)) return false;
  }
  if (owner.name === undefined || initializes || CALLED_ONCE.test(owner.name)) return true;
  const method = owner.class?.methods.find(({ name }) => name === owner.name);
  return method?.writtenDecorators.length ? false : undefined;
}
