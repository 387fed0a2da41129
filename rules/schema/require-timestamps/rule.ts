import { schemaReaderOf } from '../../../lib/libraries/aspects/orm';
import { defineRule, wordsOf } from '../../../lib/rule-api';
import type { SourceEntity } from '../../../lib/rule-api';

const CREATION =
  /\b(?:(?:created?|creation|inserted) (?:at|on|date|time)|date created|created$|timestamp$)/;
const DELETION = /\b(?:delet|remov|expir)/;
const FIXED_LIST =
  /\b(?:role|permission|status|state|type|kind|level|priorit|categor|countr|currenc|language|locale|gender|unit)(?:e?s|y|ies)?\b/;

export const requireTimestamps = defineRule({
  meta: {
    id: 'schema/require-timestamps',
    category: 'schema',
    severity: 'warning',
    impact: 'convention',
    description: 'An entity does not record when its rows were written.',
    help: 'Add a createdAt column that the database fills.',
  },
  judge({ schema, report }) {
    for (const entity of schema.entities) {
      if (entity.kind !== 'table' || !entity.complete) continue;
      if (hasTimestamp(entity) || isJoinTable(entity) || isLookupTable(entity)) continue;
      report(entity.at, {
        message: `${entity.name} has no timestamp, so nothing records when a row was written, and that cannot be filled in later.`,
        help: `Add ${schemaReaderOf(entity).remedies.timestamp}.`,
        entity: entity.name,
        subject: entity.name,
      });
    }
  },
});

function hasTimestamp({ columns }: SourceEntity): boolean {
  return columns.some(({ name, isTimestamp }) => {
    const words = wordsOf(name);
    return CREATION.test(words) || (isTimestamp && !DELETION.test(words));
  });
}

/** It links two or more rows, and either is keyed by them or holds nothing else. */
function isJoinTable({ columns, relations }: SourceEntity): boolean {
  const links = relations.filter((relation) => relation.hasForeignKey);
  const declared = new Set(links.flatMap((link) => link.columns));
  const isLink = (name: string): boolean => declared.has(name) || /\w id$/.test(wordsOf(name));
  const linkColumns = columns.filter(({ name }) => isLink(name));
  if (Math.max(links.length, linkColumns.length) < 2) return false;
  const keys = columns.filter((column) => column.isPrimary);
  const isKeyedByLinks = keys.length !== 1 && keys.every(({ name }) => isLink(name));
  return (
    (isKeyedByLinks && (keys.length > 0 || links.length > 1)) ||
    columns.every(({ name, isPrimary }) => isPrimary || isLink(name))
  );
}

/** A fixed list such as roles or statuses: a key that the app assigns, a label, and no owner. */
function isLookupTable({ name, columns, relations }: SourceEntity): boolean {
  if (!FIXED_LIST.test(wordsOf(name))) return false;
  const [key, ...others] = columns.toSorted((a, b) => Number(b.isPrimary) - Number(a.isPrimary));
  const isAssigned = !!key?.isPrimary && !key.isGenerated && /number|int/i.test(key.type);
  const isLabel = others.length === 1 && /^(?:name|label|code|title)$/.test(others[0]!.name);
  return isAssigned && isLabel && !relations.some((relation) => relation.hasForeignKey);
}
