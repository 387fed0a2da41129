import {
  EMIT_METHODS,
  EMITTERS,
  READINESS_METHODS,
  WATCHERS,
} from '../../../lib/libraries/aspects/events';
import type { Callable, Calls, CallSite, CallStep, Instance } from '../../../lib/rule-api';

/** What a constructor or hook does before it ends: its emits, and a wait for the listeners that holds it up. */
export function earlyCallsOf(
  calls: Calls,
  start: Callable,
  self: Instance,
): { emits: CallStep[]; wait?: CallStep } {
  const isWaitedFor = (site: CallSite): boolean => {
    if (site.use !== 'chained') return site.use === 'awaited' || site.use === 'returned';
    // A call comes right after the one whose result it is made on, callbacks aside.
    const siblings = calls.callsFrom(site.owner);
    const next = siblings
      .slice(siblings.indexOf(site) + 1)
      .find(({ runsLater, kind }) => !runsLater && kind === 'call');
    return !!next && ['then', 'catch', 'finally'].includes(next.name) && isWaitedFor(next);
  };
  const isWait = (site: CallSite): boolean =>
    READINESS_METHODS.has(site.name) && !site.runsLater && isWaitedFor(site);
  const isEarly = (site: CallSite): boolean => {
    if (site.runsLater || site.kind === 'reference') return false;
    const siblings = calls.callsFrom(site.owner);
    const wait = siblings.findIndex(isWait);
    return wait < 0 || siblings.indexOf(site) < wait;
  };
  const enters = ({ site, target }: CallStep): boolean => {
    // An async method that nobody waits for may well reach its emit after the app is up.
    const isLeft = target.kind === 'project' && target.facts?.isAsync && !isWaitedFor(site);
    // An ancestor's constructor is a start of its own.
    return !isLeft && site.name !== 'super' && isEarly(site);
  };
  const { steps } = calls.follow(start, { self, enters });
  const isOnLibrary = ({ target }: CallStep, classes: ReadonlySet<string>): boolean =>
    target.kind === 'library' && classes.has(target.class ?? '');
  const emits = steps
    .filter((step) => EMIT_METHODS.has(step.site.name) && isOnLibrary(step, EMITTERS))
    .filter(({ site }) => isEarly(site));
  const wait = steps.find(
    (step) => isOnLibrary(step, WATCHERS) && isWait(step.site) && sitesTo(step).every(isWaitedFor),
  );
  return { emits, wait };
}

/** The step's site, and those of the calls that lead to it. */
export function sitesTo({ site, from }: CallStep): CallSite[] {
  return from ? [site, ...sitesTo(from)] : [site];
}
