import type { VNode } from 'preact';
import type { Finding } from '../../../model/finding';
import type { Schema, SchemaEntity } from '../../../model/schema';
import { Notice, Section, Tag } from '../parts/basics';
import { FindingLinks } from '../parts/finding-links';
import { Place } from '../parts/place';
import { hrefWith } from '../shell/address';

interface Props {
  readonly schema: Schema;
  readonly entity: SchemaEntity;
  readonly findings: readonly Finding[];
}

export function entityHref(entity: string | undefined): string {
  return hrefWith({ entity, q: undefined });
}

export function EntityDetail({ schema, entity, findings }: Props): VNode {
  const columns = entity.columns.map((column, index) => (
    <li key={index} class="pair">
      <span>
        {column.name} {column.isPrimary && <Tag tone="info">key</Tag>}{' '}
        {column.isUnique && <Tag>unique</Tag>} {column.isNullable && <Tag>nullable</Tag>}{' '}
        {column.hasIndex && <Tag>indexed</Tag>}
      </span>
      <span class="muted">{column.type}</span>
    </li>
  ));
  const relations = entity.relations.map(({ propertyName, toEntity, type, onDelete }, index) => (
    <li key={index} class="pair">
      <span>
        {propertyName} →{' '}
        {schema.entities.some(({ name }) => name === toEntity) ? (
          <a href={entityHref(toEntity)}>{toEntity}</a>
        ) : (
          <>
            {toEntity} <Tag>not found</Tag>
          </>
        )}
      </span>
      <span class="muted">
        {type}
        {onDelete && `, on delete ${onDelete}`}
      </span>
    </li>
  ));
  const references = schema.relations
    .filter(({ toEntity }) => toEntity === entity.name)
    .map(({ fromEntity, propertyName, type }, index) => (
      <li key={index} class="pair">
        <a href={entityHref(fromEntity)}>
          {fromEntity}.{propertyName}
        </a>
        <span class="muted">{type}</span>
      </li>
    ));
  const indexes = (entity.indexes ?? []).map((one, index) => (
    <li key={index} class="pair">
      {one.columns.join(', ')} {one.isUnique && <Tag>unique</Tag>}
    </li>
  ));
  return (
    <>
      <a class="back" href={entityHref(undefined)}>
        ← All entities
      </a>
      <h2>{entity.name}</h2>
      <div class="tags">
        <Tag>table {entity.tableName}</Tag>
        <Place at={entity} />
      </div>
      <FindingLinks findings={findings} />
      {entity.unfollowed && (
        <Notice tone="info">
          The list of columns may be incomplete. These could not be followed, and may add more:{' '}
          {entity.unfollowed.join('; ')}.
        </Notice>
      )}
      <Section title="Columns" items={columns} />
      <Section title="Relations" items={relations} />
      <Section title="Referred to by" items={references} />
      <Section title="Indexes" items={indexes} />
    </>
  );
}
