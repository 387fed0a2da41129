import type { Access, Requirement } from '../../model/access';
import { WEAKENED_ACCESS } from '../../model/changes';
import { about } from './difference';
import type { Difference, EntryPair } from './difference';
import { pairUp, without } from './pairs';
import type { Renames } from './renames';

const RANKS = { open: 0, 'signed-in': 1, restricted: 2 };

/** `unsure`: it is not known whether fewer callers get through, or more. */
type Direction = 'weaker' | 'unsure' | 'not-weaker';

export function compareAccess([old, entry]: EntryPair, renames: Renames): Difference[] {
  const now = entry.access;
  if (!old.access || !now) return [];
  const guards = old.access.guards.map((one) => ({ ...one, name: renames.names(one.name) }));
  const requires = old.access.requires.map((one) => ({
    ...one,
    values: one.values.map(renames.names),
  }));
  const was = { ...old.access, guards, requires };
  const direction = directionOf(was, now);
  if (!direction) return [];

  const isAlike = describeAccess(was) === describeAccess(now);
  const [from, to] = [was, now].map((one) => {
    const through = isAlike && `by ${guardsOf(one).join(', ') || 'no guard'}`;
    return [describeAccess(one), through].filter(Boolean).join(' ');
  });
  const isOnPurpose = !!now.openedBy && !was.openedBy;
  const uncertain = direction === 'unsure' || [was.level, now.level].includes('unknown');
  const description = `${from} → ${to}${isOnPurpose ? `, by @${now.openedBy}()` : ''}`;
  const outcome = `${uncertain ? 'may get' : 'get'} through than at the base: ${description}.`;
  // Of any other level, the reason tells who is still refused.
  const why = uncertain || now.level === 'open' ? ` ${now.reason}` : '';
  const loss = {
    rule: WEAKENED_ACCESS,
    message: `${entry.name}: more callers ${outcome}${why}`,
    cause: { message: `More callers ${outcome}` },
    acceptedAt: entry.declaredAt,
  };
  const isLoss = direction !== 'not-weaker' && !isOnPurpose;
  return [{ ...about(entry), kind: 'access', description, uncertain, ...(isLoss && { loss }) }];
}

/** Undefined when nothing has changed. */
function directionOf(was: Access, now: Access): Direction | undefined {
  if (was.level === 'open' && now.level === 'open') return undefined;
  if (was.level !== now.level) {
    if (was.level === 'open') return 'not-weaker';
    if (was.level !== 'unknown' && now.level !== 'unknown')
      return RANKS[now.level] < RANKS[was.level] ? 'weaker' : 'not-weaker';
  }
  const required = pairUp(
    was.requires,
    now.requires,
    ({ key }) => key,
    ({ decorator }) => decorator,
    ({ values }) => values.join(),
  );
  const shifts = required.pairs.flatMap(([a, b]) => shiftOf(a, b) ?? []);
  const lost = without(guardsOf(was), guardsOf(now)).length + required.removed.length;
  const gained = without(guardsOf(now), guardsOf(was)).length + required.added.length;
  if (lost + gained + shifts.length === 0 && was.level === now.level) return undefined;

  if (was.level !== now.level && lost === 0) return now.level === 'open' ? 'unsure' : 'not-weaker';
  if (lost === 0 && shifts.every((one) => one === 'not-weaker')) return 'not-weaker';
  if (was.level !== now.level || now.level === 'unknown') return 'unsure';
  // Any of these guards asks for credentials and no more.
  if (now.level === 'signed-in') return 'not-weaker';
  const lostLimit =
    required.removed.length > 0 ||
    without(guardsOf(was, 'restricts'), guardsOf(now, 'restricts')).length > 0;
  if (!lostLimit && shifts.every((one) => one === 'not-weaker')) return 'not-weaker';
  return gained === 0 && (lostLimit || shifts.includes('weaker')) ? 'weaker' : 'unsure';
}

/** A caller needs one of a list of roles. Of any other list, a guard may ask for one or for all. */
function shiftOf(was: Requirement, now: Requirement): Direction | undefined {
  const lost = without(was.values, now.values);
  const gained = without(now.values, was.values);
  if (lost.length + gained.length === 0) return undefined;
  if (!/role/i.test(`${now.key} ${now.decorator}`) || [...lost, ...gained].includes('?'))
    return 'unsure';
  if (gained.length === 0) return 'not-weaker';
  return lost.length === 0 ? 'weaker' : 'unsure';
}

/** Those that may keep a caller out. */
function guardsOf({ guards }: Access, only?: 'restricts'): string[] {
  const deciding = guards.filter(({ effect }) => (only ? effect === only : effect !== 'none'));
  return [...new Set(deciding.map(({ name }) => name))].sort();
}

export function describeAccess(access: Access): string {
  const { level, requires } = access;
  if (level === 'open') return 'anyone';
  if (level === 'signed-in') return 'any signed-in user';
  const needs = requires.map(({ decorator, values }) => {
    const given = values.filter((one) => one !== 'true');
    // A lone list of names speaks for itself.
    const isPlain = requires.length === 1 && given.every((one) => /^[a-z][\w:.-]*$/i.test(one));
    return (isPlain && given.join(', ')) || `@${decorator}(${given.join(', ')})`;
  });
  if (level === 'unknown') {
    const seen = [...guardsOf(access), ...needs].join(', ');
    return seen ? `unknown (${seen})` : 'unknown';
  }
  return needs.join(' and ') || `whom ${guardsOf(access, 'restricts').join(' and ')} lets in`;
}
