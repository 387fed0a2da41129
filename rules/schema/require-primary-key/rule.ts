import { schemaReaderOf } from '../../../lib/libraries/aspects/orm';
import { defineRule } from '../../../lib/rule-api';
import type { SourceEntity } from '../../../lib/rule-api';

export const requirePrimaryKey = defineRule({
  meta: {
    id: 'schema/require-primary-key',
    category: 'schema',
    severity: 'error',
    impact: 'defect',
    description: 'An entity has no primary key.',
    help: 'Give it a primary key.',
  },
  judge({ codebase, schema, report }) {
    for (const entity of schema.entities) {
      if (entity.kind !== 'table' || entity.hasPrimaryKey || !entity.complete) continue;
      // A base that is abstract, or whose subclasses bring the key, is seldom given to the ORM itself.
      const declaration = codebase.classById(entity.class);
      if (declaration?.isAbstract) continue;
      const heirs = declaration ? codebase.subclassesOf(declaration).map(({ id }) => id) : [];
      if (schema.entities.some((it) => it.hasPrimaryKey && heirs.some((id) => id === it.class)))
        continue;
      const { needsPrimaryKey, remedies } = schemaReaderOf(entity);
      const getsBy = !needsPrimaryKey && hasUniqueKey(entity);
      const consequence = needsPrimaryKey
        ? 'the ORM refuses it when it connects'
        : getsBy
          ? 'only a unique constraint tells its rows apart, and tools such as logical replication do not use that by default'
          : 'nothing tells its rows apart for an update or a delete';
      report(entity.at, {
        message: `${entity.name} has no primary key, so ${consequence}.`,
        help: remedies.primaryKey,
        severity: getsBy && entity.indexes.some(isCompositeKey) ? 'warning' : undefined,
        impact: needsPrimaryKey ? 'defect' : 'risk',
        entity: entity.name,
        subject: entity.name,
      });
    }
  },
});

function hasUniqueKey({ columns, indexes }: SourceEntity): boolean {
  return (
    columns.some((column) => column.isUnique && !column.isNullable) ||
    indexes.some((index) => index.isUnique)
  );
}

function isCompositeKey({ isUnique, columns }: SourceEntity['indexes'][number]): boolean {
  return isUnique && columns.length > 1;
}
