import { schemaReaderOf } from '../../../lib/libraries/aspects/orm';
import { defineRule, uniqueBy } from '../../../lib/rule-api';

export const requireCascadeRule = defineRule({
  meta: {
    id: 'schema/require-cascade-rule',
    category: 'schema',
    severity: 'info',
    impact: 'convention',
    description: 'A foreign key does not say what happens when the row it points to is deleted.',
    help: 'Set onDelete on the relation.',
  },
  judge({ schema, report }) {
    const undecided = schema.entities
      .filter((entity) => entity.kind !== 'view')
      .toSorted((a, b) => Number(a.kind === 'child') - Number(b.kind === 'child'))
      .flatMap((entity) => entity.relations.map((relation) => ({ entity, relation })))
      .filter(({ relation }) => relation.hasForeignKey && !relation.mayHaveDeleteRule);
    // A relation of a base class is one edit, however many entities inherit it.
    const places = uniqueBy(
      undecided,
      ({ relation: { at } }) => `${at.file}:${at.line}:${at.column}`,
    );
    for (const { entity, relation } of places) {
      const subject = `${entity.name}.${relation.propertyName}`;
      const { nullsOptionalRelations, remedies } = schemaReaderOf(entity);
      const setsNull = relation.isNullable && nullsOptionalRelations;
      const target = relation.toEntity === 'unknown' ? 'row' : relation.toEntity;
      report(relation.at, {
        message: `${subject} has no delete rule, so deleting the ${target} it points to ${setsNull ? 'silently sets it to null' : 'fails'}.`,
        help: `Say which you mean: ${remedies.deleteRule}.`,
        entity: entity.name,
        schemaColumn: relation.propertyName,
        subject,
      });
    }
  },
});
