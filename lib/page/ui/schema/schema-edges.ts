import { groupBy } from '../../../model/collections';
import type { SchemaRelation } from '../../../model/schema';
import type { DiagramEdge } from '../graph/diagram';

/** One arrow for each relation and its inverse, from the side that owns it. */
export function edgesOf(relations: readonly SchemaRelation[]): DiagramEdge[] {
  const alike = groupBy(relations.map(edgeOf), ({ from, to, classes }) =>
    JSON.stringify([from, to, classes]),
  );
  // An inverse side is drawn only where its owner was not read.
  const drawn = [...alike.values()].flatMap((edges) => {
    const owning = edges.filter(({ isInverse }) => !isInverse);
    return [...owning, ...edges.filter(({ isInverse }) => isInverse).slice(owning.length)];
  });
  const pairs = groupBy(drawn, ({ from, to }) => JSON.stringify([from, to].sort()));
  return [...pairs.values()].flatMap((edges) =>
    edges.map((edge, index) => ({ ...edge, lane: { index, count: edges.length } })),
  );
}

function edgeOf(relation: SchemaRelation): DiagramEdge & { isInverse: boolean } {
  const { type, fromEntity, toEntity, propertyName, isInverse = false } = relation;
  return {
    from: isInverse ? toEntity : fromEntity,
    to: isInverse ? fromEntity : toEntity,
    classes: type === 'many-to-many' ? 'dashed' : '',
    title: `${fromEntity}.${propertyName} → ${toEntity} (${type})`,
    isInverse,
  };
}
