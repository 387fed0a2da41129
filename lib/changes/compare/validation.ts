import { LOST_VALIDATION } from '../../model/changes';
import type { CheckedField, EntryOutline, InputOutline } from '../../model/outline';
import { about } from './difference';
import type { Difference, EntryPair } from './difference';
import { pairFields, pairUp, without } from './pairs';
import type { Renames } from './renames';

const kind = 'validation';
const isChecked = ({ checks }: InputOutline): boolean => checks.length > 0;

export function compareValidation([old, entry]: EntryPair, renames: Renames): Difference[] {
  const { pairs } = pairUp(
    old.inputs,
    entry.inputs,
    ({ name }) => name,
    // `@Body() dto` may have become `@Body('email') email`.
    ({ source }) => source,
  );
  return pairs.flatMap(([was, now]) =>
    isChecked(was) && isChecked(now)
      ? [...compareChecks(entry, was, now, renames), ...compareFields(entry, was, now)]
      : compareInput(entry, was, now),
  );
}

function compareInput(entry: EntryOutline, was: InputOutline, now: InputOutline): Difference[] {
  if (isChecked(now)) {
    const description = `${now.name} is now validated${was.mayBeChecked ? ', and may have been before' : ''}`;
    return [{ ...about(entry), kind, description, uncertain: was.mayBeChecked }];
  }
  if (!isChecked(was)) return [];
  const description = `${now.name} ${now.mayBeChecked ? 'may no longer be' : 'is no longer'} validated`;
  // An id that was a number and is a text needs no parsing, and nor does a DTO that is left empty.
  const isRetyped = was.type !== 'class' && was.type !== now.type;
  const isEmpty = now.type === 'class' && now.fields.length === 0;
  if (isRetyped || isEmpty) return [{ ...about(entry), kind, description }];
  const reason = `At the base, ${was.checks.join(' and ')} checked it.`;
  return [lost(entry, was, description, reason, now.mayBeChecked)];
}

function compareChecks(
  entry: EntryOutline,
  was: InputOutline,
  now: InputOutline,
  renames: Renames,
): Difference[] {
  if (was.whitelists && !now.whitelists) {
    const uncertain = now.whitelists === undefined || now.mayBeChecked;
    const description = `${now.name} ${uncertain ? 'may now keep' : 'now keeps'} unknown properties`;
    return [lost(entry, was, description, 'At the base, its pipe had `whitelist`.', uncertain)];
  }
  if (was.whitelists === false && now.whitelists)
    return [{ ...about(entry), kind, description: `${now.name} now drops unknown properties` }];
  const [from, to] = [was.checks.map(renames.names), now.checks].map((names) =>
    [...new Set(names)].sort().join(', '),
  );
  return from === to
    ? []
    : [{ ...about(entry), kind, description: `${now.name}: ${from} → ${to}` }];
}

function lost(
  entry: EntryOutline,
  was: InputOutline,
  description: string,
  reason: string,
  uncertain: boolean,
): Difference {
  const message = `${entry.name}: its ${description}. ${reason}`;
  const acceptedAt = [...entry.declaredAt, ...(was.isGlobal && entry.appAt ? [entry.appAt] : [])];
  const verb = uncertain ? 'may check' : 'checks';
  const cause = was.isGlobal
    ? { message: `The global ${was.checks.join(' and ')} ${verb} less than at the base.` }
    : undefined;
  const loss = { rule: LOST_VALIDATION, message, acceptedAt, cause };
  return { ...about(entry), kind, description, uncertain, loss };
}

/** Routes that share a DTO give the same differences, of which one is kept. */
function compareFields(entry: EntryOutline, was: InputOutline, now: InputOutline): Difference[] {
  const { pairs, removed, added } = pairFields(was.fields, now.fields);
  const of = ({ owner, name, at }: CheckedField): Omit<Difference, 'description'> => ({
    kind,
    subject: `${owner}.${name}`,
    at,
  });
  const listOf = ({ validators }: CheckedField): string => validators.join(', ') || 'no validator';
  // The fields of a nested class come and go with the one that holds it.
  const isOwn = (field: CheckedField, { fields }: InputOutline, other: InputOutline): boolean =>
    field.owner === fields[0]?.owner || other.fields.some(({ owner }) => owner === field.owner);
  return [
    ...pairs.flatMap(([a, b]): Difference[] => {
      const changed = [without(a.validators, b.validators), without(b.validators, a.validators)];
      if (changed.flat().length === 0) return [];
      const description = `${listOf(a)} → ${listOf(b)}`;
      // A whitelist drops a property without validators.
      const isDropped = now.whitelists && b.validators.length === 0;
      const isLost =
        (a.isChecked && !b.isChecked) || (a.checksNested && !b.checksNested && b.holdsClass);
      if (!isLost || isDropped) return [{ ...of(b), description }];
      const loss = {
        rule: LOST_VALIDATION,
        message: `${of(b).subject} ${b.mayBeChecked ? 'may no longer be' : 'is no longer'} validated: ${description}.`,
        related: [{ at: entry.at, note: `${entry.name} takes it` }],
      };
      return [{ ...of(b), description, uncertain: b.mayBeChecked, loss }];
    }),
    ...removed
      .filter((field) => isOwn(field, was, now))
      .map((field) => ({ ...of(field), at: undefined, description: 'no longer an input' })),
    ...added
      .filter((field) => isOwn(field, now, was))
      .map((field) => ({ ...of(field), description: `a new input, with ${listOf(field)}` })),
  ];
}
