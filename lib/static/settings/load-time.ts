import type { Location } from '../../model/location';
import type { CallSite, Calls } from '../calls/calls';

/** How many functions may lie between a file's top level and a site. */
const MAX_DEPTH = 3;

/** The places in top-level code, decorators and static properties that run the site as their file loads. */
export function loadTimePlacesOf(calls: Calls, site: CallSite, depth: number = 0): Location[] {
  const { owner, within, runsLater, initializes, kind, at } = site;
  if (runsLater || kind === 'reference') return [];
  const isAtLoad =
    within.some((it) => it.kind === 'decorator') ||
    (initializes ? owner.isStatic : owner.name === undefined);
  if (isAtLoad) return [at];
  if (depth === MAX_DEPTH) return [];
  const callee = initializes ? { ...owner, name: 'constructor' } : owner;
  // Following every method of every service back would cost much and find next to nothing.
  if (callee.class && !callee.isStatic && callee.name !== 'constructor') return [];
  return calls.callersOf(callee).flatMap((caller) => loadTimePlacesOf(calls, caller, depth + 1));
}
