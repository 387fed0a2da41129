import type { EntryOutline } from '../../model/outline';
import { describeAccess } from './access';
import { about, nounOf } from './difference';
import type { Difference } from './difference';
import { pairUp } from './pairs';
import type { Pairing } from './pairs';
import type { Renames } from './renames';

/** By what a caller sends, and failing that by the method, whose address has then changed. */
export function pairEntries(
  before: readonly EntryOutline[],
  after: readonly EntryOutline[],
  renames: Renames,
): Pairing<EntryOutline> {
  type Part = (entry: EntryOutline, isBefore: boolean) => string | undefined;
  const app: Part = (entry, isBefore) => (isBefore ? renames.names(entry.app ?? '') : entry.app);
  const address: Part = (entry, isBefore) => addressOf(entry, isBefore ? renames : undefined);
  const owner: Part = (entry, isBefore) => (isBefore ? renames.id(entry.class) : entry.class);
  const method: Part = (entry) => entry.method;
  const by =
    (...parts: Part[]): Part =>
    (entry, isBefore) =>
      [entry.kind, ...parts.map((part) => part(entry, isBefore))].join('\n');
  return pairUp(
    before,
    after,
    by(app, address, owner, method),
    by(address, owner, method),
    by(app, address),
    by(address),
    by(app, owner, method),
    (entry, isBefore) => (entry.namedBy === 'code' ? by(owner)(entry, isBefore) : undefined),
  );
}

/** A caller never sees what a route's parameters are called. */
function addressOf({ kind, name, namedBy }: EntryOutline, renames?: Renames): string {
  if (namedBy !== 'caller') return renames?.names(name) ?? name;
  return kind === 'http' ? name.replace(/(?<=[/{])([:*])\w+/g, '$1') : name;
}

export function compareEntries(
  { pairs, removed, added }: Pairing<EntryOutline>,
  renames: Renames,
): Difference[] {
  const kind = 'entry-point';
  return [
    ...removed.map((entry): Difference => {
      const description = entry.kind === 'http' ? 'removed' : `removed, a ${nounOf(entry)}`;
      return { ...about(entry), at: undefined, kind, description };
    }),
    ...pairs.flatMap(([was, now]): Difference[] => {
      if (addressOf(was, renames) === addressOf(now)) return [];
      if (was.namedBy === 'code' && now.namedBy === 'code') return [];
      const uncertain = was.namedBy !== now.namedBy || was.isPartial !== now.isPartial;
      const description = `was ${was.name}${uncertain ? ', and one of the two is partly computed' : ''}`;
      return [{ ...about(now), kind, description, uncertain }];
    }),
    ...added.map((entry): Difference => {
      const { access } = entry;
      const callers =
        access && `${access.level === 'unknown' ? 'access' : 'for'} ${describeAccess(access)}`;
      const description = [`a new ${nounOf(entry)}`, callers].filter(Boolean).join(', ');
      return { ...about(entry), kind, description, uncertain: access?.level === 'unknown' };
    }),
  ];
}
