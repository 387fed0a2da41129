import { listOf } from '../../../rules/support/words';
import { EXPOSED_FIELDS } from '../../model/changes';
import { groupBy, uniqueBy } from '../../model/collections';
import type { EntryOutline, SentField } from '../../model/outline';
import type { Difference } from './difference';
import { pairFields } from './pairs';
import type { Pairing } from './pairs';
import type { Renames } from './renames';

/** What became of a field in one route's response. */
interface Turn {
  readonly field: SentField;
  readonly entry: EntryOutline;
  readonly verb: 'now sent' | 'may now be sent' | 'no longer sent';
  readonly isLoss: boolean;
}

const nameOf = ({ owner, name }: SentField): string => `${owner}.${name}`;

/** One difference for each field, with the routes that it concerns. */
export function compareResponses(
  { pairs, removed, added }: Pairing<EntryOutline>,
  renames: Renames,
): Difference[] {
  const wasMarked = new Set(
    [...pairs.map(([was]) => was), ...removed]
      .flatMap(({ sends }) => sends.filter(({ privacy }) => privacy === 'marked'))
      .map((field) => renames.names(field.owner) + `.${field.name}`),
  );
  const isPrivate = (field: SentField): boolean => !!field.privacy || wasMarked.has(nameOf(field));
  const turns = [
    ...pairs.flatMap(([was, now]) => turnsOf(was, now, isPrivate)),
    // What else a new route sends is the route itself, and no change of its own.
    ...added.flatMap((entry) =>
      entry.sends
        .filter((field) => field.state === 'sent' && isPrivate(field))
        .map((field): Turn => ({ field, entry, verb: 'now sent', isLoss: true })),
    ),
  ];
  const sure = new Set(
    turns.filter(({ verb }) => verb === 'now sent').map((one) => nameOf(one.field)),
  );
  const told = turns.filter(
    ({ verb, field }) => verb !== 'may now be sent' || !sure.has(nameOf(field)),
  );
  return [...groupBy(told, ({ field, verb }) => `${nameOf(field)} ${verb}`).values()].map(
    differenceOf,
  );
}

function turnsOf(
  old: EntryOutline,
  entry: EntryOutline,
  isPrivate: (field: SentField) => boolean,
): Turn[] {
  const { pairs, removed, added } = pairFields(old.sends, entry.sends);
  const turn = (field: SentField, verb: Turn['verb'], isLoss = false): Turn[] => [
    { field, entry, verb, isLoss },
  ];
  // A response that could not be followed may have held anything.
  const wasKnown = old.sends.length > 0;
  const isKnown = entry.sends.length > 0;
  return [
    ...pairs.flatMap(([was, now]) => {
      if (was.state === now.state) {
        const isUnmarked =
          now.state === 'maybe' && was.privacy === 'marked' && now.privacy !== 'marked';
        return isUnmarked ? turn(now, 'may now be sent', true) : [];
      }
      if (now.state === 'hidden') return was.state === 'sent' ? turn(now, 'no longer sent') : [];
      if (was.state === 'hidden')
        return turn(now, now.state === 'sent' ? 'now sent' : 'may now be sent', true);
      return now.state === 'sent' && isPrivate(now) ? turn(now, 'may now be sent', true) : [];
    }),
    ...added
      .filter((field) => field.state === 'sent' && (wasKnown || isPrivate(field)))
      .flatMap((field) => turn(field, wasKnown ? 'now sent' : 'may now be sent', isPrivate(field))),
    ...removed
      .filter(({ state }) => state === 'sent' && isKnown)
      .flatMap((field) => turn({ ...field, at: undefined }, 'no longer sent')),
  ];
}

function differenceOf(turns: readonly Turn[]): Difference {
  const { field, verb } = turns[0]!;
  const entries = uniqueBy(
    turns.map(({ entry }) => entry),
    ({ name }) => name,
  ).sort((a, b) => (a.name < b.name ? -1 : 1));
  const routes = entries.map(({ name }) => name);
  const subject = nameOf(field);
  const description = `${verb} by ${listOf(routes, 'and', 2)}`;
  const uncertain = verb === 'may now be sent';
  const loss = {
    rule: EXPOSED_FIELDS,
    message: `${subject} ${uncertain ? '' : 'is '}${verb} by ${listOf(routes)}.`,
    related: entries.slice(0, 5).map(({ name, at }) => ({ at, note: `${name} sends it` })),
    // A comment on one route must not accept it for the others.
    acceptedAt: entries.length === 1 ? entries[0]!.declaredAt : [],
  };
  const isLoss = turns.some((one) => one.isLoss);
  return {
    kind: 'response',
    subject,
    description,
    at: field.at,
    uncertain,
    ...(isLoss && { loss }),
  };
}
