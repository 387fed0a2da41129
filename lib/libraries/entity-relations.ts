import { groupBy } from '../model/collections';
import type { ListedEntity, SourceRelation } from './source-schema';

/** Has each relation name its target as that entity does, also one that gave the table's name. */
export function linkRelations<Entity extends ListedEntity>(entities: readonly Entity[]): Entity[] {
  const byName = groupBy(entities, ({ name }) => name);
  const byTable = groupBy(
    entities.filter(({ kind }) => kind !== 'child'),
    ({ tableName }) => tableName,
  );
  const linked = (relation: SourceRelation): SourceRelation => {
    const { toEntity, toClass } = relation;
    const named = byName.get(toEntity) ?? byTable.get(toEntity) ?? [];
    const [target, other] = named.filter((one) => !toClass || !one.class || one.class === toClass);
    if (!target) return relation;
    const hasNamesakes = !other && byName.get(target.name)!.length > 1;
    return {
      ...relation,
      toEntity: target.name,
      toFilePath: hasNamesakes ? target.at.file : undefined,
    };
  };
  return entities.map((entity) => ({ ...entity, relations: entity.relations.map(linked) }));
}
