import { uniqueBy } from '../../model/collections';
import { isCurrentTime } from '../entity-options';
import type { PrismaAttribute, PrismaBlock, PrismaField } from './syntax';
import type { SourceColumn, SourceEntity, SourceRelation } from '../source-schema';

type Models = ReadonlyMap<string, PrismaBlock>;

/** The blocks may come from several files, which Prisma reads as one schema. */
export function readPrismaModels(blocks: readonly PrismaBlock[]): SourceEntity[] {
  // A schema is often kept once for each kind of database.
  const declared = uniqueBy(
    blocks.filter(({ keyword }) => keyword === 'model' || keyword === 'view'),
    (block) => [block, ...block.fields].map(({ name }) => name).join(),
  );
  const models: Models = new Map(declared.map((block) => [block.name, block]));
  return declared.map((model) => {
    const isRelation = (field: PrismaField): boolean =>
      models.has(field.type) || argsOf(field, 'relation') !== undefined;
    const key = namesIn(argsOf(model, 'id'));
    const columns = model.fields
      .filter((field) => !isRelation(field))
      .map((field) => columnOf(field, key.includes(field.name)));
    return {
      orm: 'prisma',
      name: model.name,
      tableName: quotedIn(argsOf(model, 'map')) ?? model.name,
      at: model.at,
      kind: model.keyword === 'view' || argsOf(model, 'ignore') !== undefined ? 'view' : 'table',
      columns,
      relations: model.fields.filter(isRelation).map((field) => relationOf(field, model, models)),
      indexes: model.attributes
        .filter(({ name }) => name === 'index' || name === 'unique')
        .map(({ name, args }) => ({ columns: namesIn(args), isUnique: name === 'unique' })),
      hasPrimaryKey: key.length > 0 || columns.some((column) => column.isPrimary),
      complete: true,
    };
  });
}

function columnOf(field: PrismaField, isInKey: boolean): SourceColumn {
  const given = argsOf(field, 'default');
  const isTimestamp = isCurrentTime(given) || argsOf(field, 'updatedAt') !== undefined;
  return {
    name: field.name,
    at: field.at,
    type: field.isList ? `${field.type}[]` : field.type,
    isPrimary: isInKey || argsOf(field, 'id') !== undefined,
    isNullable: field.isOptional,
    isUnique: argsOf(field, 'unique') !== undefined,
    isGenerated: isTimestamp || /^\w+\(/.test(given ?? ''),
    defaultValue: given?.replace(/^"(.*)"$/, '$1'),
    isTimestamp,
  };
}

function relationOf(field: PrismaField, model: PrismaBlock, models: Models): SourceRelation {
  const args = argsOf(field, 'relation');
  const opposite = models
    .get(field.type)
    ?.fields.find(
      (other) =>
        other !== field &&
        other.type === model.name &&
        relationNameOf(other) === relationNameOf(field),
    );
  const from = (opposite?.isList ?? !field.isList) ? 'many' : 'one';
  const columns = namesIn(/\bfields:(.*)/.exec(args ?? '')?.[1]);
  const onDelete = /\bonDelete:(\w+)/.exec(args ?? '')?.[1];
  // Where neither side holds the key, the first by name is taken for the owner.
  const isOwner =
    field.isList && opposite?.isList
      ? `${model.name}.${field.name}` < `${field.type}.${opposite.name}`
      : columns.length > 0;
  return {
    type: `${from}-to-${field.isList ? 'many' : 'one'}`,
    propertyName: field.name,
    at: field.at,
    toEntity: field.type,
    isNullable: field.isOptional,
    onDelete,
    isInverse: !isOwner,
    hasForeignKey: !field.isList && columns.length > 0,
    columns,
    mayHaveDeleteRule: onDelete !== undefined,
  };
}

function argsOf(
  { attributes }: { readonly attributes: readonly PrismaAttribute[] },
  name: string,
): string | undefined {
  return attributes.find((attribute) => attribute.name === name)?.args;
}

function relationNameOf(field: PrismaField): string | undefined {
  return /(?:^|\bname:)"([^"]*)"/.exec(argsOf(field, 'relation') ?? '')?.[1];
}

function quotedIn(args: string | undefined): string | undefined {
  return /"([^"]*)"/.exec(args ?? '')?.[1];
}

/** The names in the first list: `[a, b(sort: Desc)]` gives `a` and `b`. */
function namesIn(args: string | undefined): string[] {
  const list = /\[([^\]]*)\]/.exec(args ?? '')?.[1] ?? '';
  return list
    .replace(/\([^()]*\)/g, '')
    .split(',')
    .filter(Boolean);
}
