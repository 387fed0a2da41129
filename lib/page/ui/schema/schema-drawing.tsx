import type { Finding } from '../../../model/finding';
import type { Schema, SchemaEntity } from '../../../model/schema';
import { BADGE_WIDTH, Badge, type DiagramNode, type Drawing } from '../graph/diagram';
import { neighbourhoodOf } from '../graph/edges';
import { textWidth } from '../graph/text-width';
import { toneOfWorst } from '../parts/tones';
import { edgesOf } from './schema-edges';

/** More entities than this are drawn by name alone. */
export const FEW_ENTITIES = 12;
const MOST_COLUMNS = 10;
const HEAD = 30;
const ROW = 19;

type EntityFaults = ReadonlyMap<string | undefined, readonly Finding[]>;

export function drawSchema(schema: Schema, faults: EntityFaults, centre?: string): Drawing {
  const all = edgesOf(schema.relations);
  const near = centre
    ? neighbourhoodOf(centre, all)
    : new Set(schema.entities.map(({ name }) => name));
  const entities = schema.entities.filter(({ name }) => near.has(name));
  const names = new Set(entities.map(({ name }) => name));
  const isOpen = ({ name }: SchemaEntity): boolean =>
    name === centre || (!centre && entities.length <= FEW_ENTITIES);
  return {
    nodes: entities.map((entity) => nodeOf(entity, faults.get(entity.name) ?? [], isOpen(entity))),
    edges: all
      .filter(({ from, to }) => names.has(from) && names.has(to))
      .map((edge) => ({ ...edge, quiet: !!centre && edge.from !== centre && edge.to !== centre })),
  };
}

function nodeOf(entity: SchemaEntity, found: readonly Finding[], isOpen: boolean): DiagramNode {
  const rows = isOpen ? rowsOf(entity) : [];
  const width = Math.max(
    20 + textWidth(entity.name) + (found.length && BADGE_WIDTH),
    ...rows.map(([name, type]) => 40 + textWidth(name + type, '12px')),
  );
  return {
    id: entity.name,
    width,
    height: HEAD + (rows.length && rows.length * ROW + 8),
    title: `${entity.name} (table ${entity.tableName})`,
    classes: toneOfWorst(found) ?? '',
    content: (
      <>
        <text class="name" x="10" y="15">
          {entity.name}
        </text>
        <Badge amount={found.length} width={width} />
        {rows.length > 0 && <path class="rule" d={`M0 ${HEAD}H${width}`} />}
        {rows.map(([name, type], index) => (
          <g
            key={index}
            class="column"
            transform={`translate(0 ${HEAD + 4 + (index + 0.5) * ROW})`}
          >
            <text x="10">{name}</text>
            <text class="type" x={width - 10}>
              {type}
            </text>
          </g>
        ))}
      </>
    ),
  };
}

function rowsOf({ columns, unfollowed }: SchemaEntity): [name: string, type: string][] {
  const rows = columns
    .toSorted((a, b) => Number(b.isPrimary) - Number(a.isPrimary))
    .slice(0, MOST_COLUMNS)
    .map(({ name, type, isPrimary }): [string, string] => [
      name,
      `${isPrimary ? 'key · ' : ''}${type.slice(0, 24)}`,
    ]);
  const left = columns.length - rows.length;
  const rest = [left > 0 && `${left} more`, unfollowed && 'may be incomplete']
    .filter(Boolean)
    .join(' · ');
  return rest ? [...rows, ['', rest]] : rows;
}
