import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Schema } from '../../../model/schema';
import { count } from '../../../report/text';
import { Diagram } from '../graph/diagram';
import { Empty, Pane, Section } from '../parts/basics';
import { Field, Toggle, isOn } from '../parts/controls';
import { FindingCount } from '../parts/finding-links';
import { matches } from '../parts/search';
import { Gone } from '../parts/selection';
import type { TabProps } from '../shell/context';
import { EntityDetail, entityHref } from './entity-detail';
import { withDistinctNames } from './namesakes';
import { FEW_ENTITIES, drawSchema } from './schema-drawing';
import { edgesOf } from './schema-edges';

const NO_SCHEMA: Schema = { orm: '', entities: [], relations: [] };

export function SchemaTab({ data, findings, params }: TabProps): VNode {
  const [schema, faults] = useMemo(
    () => withDistinctNames(data.report.schema ?? NO_SCHEMA, findings, data.report.project.root),
    [data, findings],
  );
  const selected = params.q
    ? undefined
    : schema.entities.find(({ name }) => name === params.entity);
  const focused = isOn(params.focus, schema.entities.length > FEW_ENTITIES);
  const centre = focused ? selected?.name : undefined;
  const drawing = useMemo(() => drawSchema(schema, faults, centre), [schema, faults, centre]);
  const relationCount = useMemo(() => edgesOf(schema.relations).length, [schema]);
  const hits = schema.entities
    .filter(({ name, tableName, columns }) =>
      matches(params.q, name, tableName, ...columns.map((one) => one.name)),
    )
    .sort((a, b) => a.name.localeCompare(b.name));
  const rows = hits.map(({ name }, index) => (
    <li key={index} class="pair">
      <a href={entityHref(name)}>{name}</a>
      <FindingCount findings={faults.get(name)} />
    </li>
  ));
  return (
    <>
      <div class="toolbar">
        <Field label="Search entities and columns" name="q" value={params.q} />
        <Toggle label="Focus on selection" name="focus" on={focused} />
        <span class="muted end">
          {schema.orm} · {count(relationCount, 'relation')} · arrows run from many to one, dashes
          are many-to-many
        </span>
      </div>
      <div class="canvas">
        <Diagram
          label="Entity diagram"
          drawing={drawing}
          selected={selected?.name}
          found={params.q ? new Set(hits.map(({ name }) => name)) : undefined}
          hrefOf={entityHref}
        />
        <Pane label="Entities" kind="side" shows={selected?.name}>
          {!params.q && params.entity && !selected && <Gone noun="entity" />}
          {selected && (
            <EntityDetail
              schema={schema}
              entity={selected}
              findings={faults.get(selected.name) ?? []}
            />
          )}
          {!selected && <h2 class="unseen">Entities</h2>}
          {!selected && <Section title="Entities" items={rows} />}
          {hits.length === 0 && <Empty title="Nothing matches" />}
        </Pane>
      </div>
    </>
  );
}
