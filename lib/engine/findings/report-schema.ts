import { ORMS } from '../../libraries/aspects/orm';
import type { ListedEntity, SourceColumn, SourceSchema } from '../../libraries/source-schema';
import { memoizeWeakly, uniqueBy } from '../../model/collections';
import { locationKey } from '../../model/location';
import type { Schema, SchemaColumn, SchemaEntity } from '../../model/schema';
import { isNamedSecret } from '../../model/secret-names';
import { maskSecrets } from '../../model/secrets';

/** The schema as the report gives it. An entity that several projects share appears once. */
export function reportSchema(schemas: readonly SourceSchema[]): Schema {
  const sources = uniqueBy(
    schemas.flatMap(({ entities, listed = [] }) => [...entities, ...listed]),
    ({ at, name }) => `${locationKey(at)}:${name}`,
  );
  const entities = sources.map(plainEntity);
  return {
    orm: ORMS.find(({ name }) => sources.some(({ orm }) => orm === name))?.name ?? 'unknown',
    entities,
    relations: entities.flatMap((entity) => entity.relations),
  };
}

const plainEntity = memoizeWeakly((entity: ListedEntity): SchemaEntity => {
  const { unfollowed = [] } = entity;
  const indexes = entity.indexes.filter(({ columns }) => columns.length > 0);
  return {
    name: entity.name,
    tableName: entity.tableName,
    filePath: entity.at.file,
    columns: entity.columns.map((column) => plainColumn(column, indexes)),
    relations: entity.relations.map(
      ({ type, toEntity, propertyName, isNullable, onDelete, isInverse, toFilePath }) => ({
        type,
        fromEntity: entity.name,
        toEntity,
        propertyName,
        isNullable,
        ...(onDelete && { onDelete }),
        ...(isInverse && { isInverse }),
        ...(toFilePath && { toFilePath }),
      }),
    ),
    ...(indexes.length > 0 && { indexes }),
    ...(unfollowed.length > 0 && { unfollowed }),
  };
});

function plainColumn(column: SourceColumn, indexes: ListedEntity['indexes']): SchemaColumn {
  const { name, type, isPrimary, isNullable, isGenerated, defaultValue } = column;
  const own = indexes.filter(({ columns }) => columns.includes(name));
  const isUnique =
    column.isUnique || own.some((index) => index.isUnique && index.columns.length === 1);
  return {
    name,
    type,
    isPrimary,
    isNullable,
    isGenerated,
    isUnique,
    ...(defaultValue !== undefined && { defaultValue: masked(name, defaultValue) }),
    ...((column.hasIndex || own.length > 0) && { hasIndex: true }),
  };
}

function masked(name: string, value: string): string {
  const isSecret = !value.endsWith(')') && isNamedSecret(name, value);
  return isSecret ? '*'.repeat(value.length) : maskSecrets(value);
}
