import type { Codebase, SourceClass } from '../../static/codebase/declarations';
import { booleanOf, isUndefined, propertyOf, stringOf } from '../../static/codebase/value';
import type { Value } from '../../static/codebase/value';
import type { SchemaSources } from '../aspects/orm';
import {
  addedColumn,
  columnsOf,
  decoratorsFrom,
  membersOf,
  pluralOf,
  targetOf,
  typeNameOf,
} from '../entity-class';
import type { ClassMapping, Member } from '../entity-class';
import { defaultOf, isClosed, isOn, optionsOf, textOf } from '../entity-options';
import type { ListedEntity, SourceColumn, SourceRelation } from '../source-schema';

const isOwn = (packageName: string): boolean => /^(?:@nestjs\/)?mongoose$/.test(packageName);
const ormDecorators = decoratorsFrom(isOwn);
const MAPPING: ClassMapping = { isOwn, base: 'Document', columnOf };

export function listDocuments(sources: SchemaSources): ListedEntity[] {
  const { codebase } = sources;
  const classes = codebase.classes.filter((one) => ormDecorators(one, 'Schema').length > 0);
  const subdocuments = new Set(
    classes
      .flatMap((one) => membersOf(one, sources))
      .filter((member) => ormDecorators(member, 'Prop').length > 0 && !referenceOf(member))
      .map((member) => targetOf(undefined, member, codebase).class),
  );
  return classes.flatMap((one) => readDocument(one, subdocuments.has(one), sources) ?? []);
}

function readDocument(
  declaration: SourceClass,
  isEmbedded: boolean,
  sources: SchemaSources,
): ListedEntity | undefined {
  const options = optionsOf(ormDecorators(declaration, 'Schema')[0]!.args);
  const collection = textOf(options, 'collection');
  if (!collection && (isEmbedded || booleanOf(propertyOf(options, '_id')) === false)) return;
  const { columns, unfollowed } = columnsOf(declaration, MAPPING, sources);
  if (options && !isClosed(options)) unfollowed.push('the options of @Schema');

  const { at, name } = declaration;
  const isFree = (column: string): boolean => !columns.some((one) => one.name === column);
  if (isFree('_id')) columns.unshift(addedColumn('_id', 'ObjectId', at, { isPrimary: true }));
  const stamps = propertyOf(options, 'timestamps');
  for (const key of booleanOf(stamps) || stamps.kind === 'object'
    ? ['createdAt', 'updatedAt']
    : []) {
    const column = textOf(stamps, key) ?? key;
    if (booleanOf(propertyOf(stamps, key)) !== false && isFree(column))
      columns.push(addedColumn(column, 'Date', at, { isTimestamp: true }));
  }
  return {
    orm: 'mongoose',
    name,
    tableName: collection ?? pluralOf(name).toLowerCase(),
    at,
    class: declaration.id,
    kind: 'table',
    columns,
    relations: membersOf(declaration, sources).flatMap(
      (member) => relationOf(member, sources.codebase) ?? [],
    ),
    indexes: [],
    unfollowed,
  };
}

function definitionOf(member: Member): Value | undefined {
  return ormDecorators(member, 'Prop')[0]?.args[0]?.value;
}

function columnOf(member: Member, codebase: Codebase): SourceColumn | undefined {
  if (ormDecorators(member, 'Prop').length === 0) return undefined;
  const options = definitionOf(member);
  const isPrimary = member.name === '_id';
  return {
    name: member.name,
    at: member.at,
    type: typeNameOf(member),
    isPrimary,
    isNullable: !isPrimary && !isRequired(member),
    isUnique: isOn(options, 'unique'),
    isGenerated: false,
    defaultValue: defaultOf(propertyOf(options, 'default'), codebase),
    hasIndex: isOn(options, 'index') || undefined,
    isTimestamp: false,
  };
}

function isRequired(member: Member): boolean {
  const required = propertyOf(definitionOf(member), 'required');
  return booleanOf(required.kind === 'array' ? required.items[0]?.value : required) === true;
}

/** The `ref` of `{ ref }`, `[{ ref }]` or `{ type: [{ ref }] }`. */
function referenceOf(member: Member): { ref: Value; isList: boolean } | undefined {
  const definition = definitionOf(member);
  const list = [definition, propertyOf(definition, 'type')].find((one) => one?.kind === 'array');
  const element = list?.kind === 'array' ? list.items[0]?.value : undefined;
  const ref = [definition, element]
    .map((one) => (one?.kind === 'object' ? one.properties.get('ref')?.value : undefined))
    .find((one) => one && !isUndefined(one));
  return ref && { ref, isList: !!list || member.type.kind === 'array' };
}

function relationOf(member: Member, codebase: Codebase): SourceRelation | undefined {
  const reference = referenceOf(member);
  if (!reference) return undefined;
  const target = targetOf(reference.ref, member, codebase);
  const isUnique = isOn(definitionOf(member), 'unique');
  return {
    type: reference.isList ? 'many-to-many' : isUnique ? 'one-to-one' : 'many-to-one',
    propertyName: member.name,
    at: member.at,
    toEntity: target.name,
    toClass: stringOf(reference.ref) ? undefined : target.class?.id,
    isNullable: !isRequired(member),
    hasForeignKey: false,
    columns: [member.name],
    mayHaveDeleteRule: false,
  };
}
