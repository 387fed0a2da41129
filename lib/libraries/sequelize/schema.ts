import type { Codebase, SourceClass } from '../../static/codebase/declarations';
import { booleanOf, libraryNameOf, propertyOf, stringOf } from '../../static/codebase/value';
import type { Value } from '../../static/codebase/value';
import type { ClassSources, SchemaSources } from '../aspects/orm';
import {
  addedColumn,
  columnsOf,
  decoratorsFrom,
  membersOf,
  pluralOf,
  snakeCase,
  targetOf,
  typeNameOf,
} from '../entity-class';
import type { ClassMapping, Member } from '../entity-class';
import { defaultOf, isClosed, isOn, mayHave, optionsOf, textOf } from '../entity-options';
import type { ListedEntity, SourceColumn, SourceRelation } from '../source-schema';

const isOwn = (packageName: string): boolean => packageName === 'sequelize-typescript';
const ormDecorators = decoratorsFrom(isOwn);
const MAPPING: ClassMapping = { isOwn, base: 'Model', columnOf };

const STAMPS = { CreatedAt: 'createdAt', UpdatedAt: 'updatedAt', DeletedAt: 'deletedAt' };
const RELATIONS: Readonly<Record<string, SourceRelation['type']>> = {
  BelongsTo: 'many-to-one',
  HasOne: 'one-to-one',
  HasMany: 'one-to-many',
  BelongsToMany: 'many-to-many',
};

export function listModels(sources: SchemaSources): ListedEntity[] {
  return sources.readClasses(readModel);
}

function readModel(declaration: SourceClass, sources: ClassSources): ListedEntity | undefined {
  if (ormDecorators(declaration, 'Table').length === 0) return undefined;
  const tables = declaration.lineage.flatMap((owner) => ormDecorators(owner, 'Table'));
  const all = tables.flatMap(({ args }) => optionsOf(args) ?? []);
  const option = (key: string): Value =>
    propertyOf(
      all.find((options) => mayHave(options, key)),
      key,
    );
  const members = membersOf(declaration, sources);
  const { columns, unfollowed } = columnsOf(declaration, MAPPING, sources);
  if (!all.every(isClosed)) unfollowed.push('the options of @Table');

  const { at, name } = declaration;
  if (!columns.some((column) => column.isPrimary || column.name === 'id'))
    columns.unshift(addedColumn('id', 'INTEGER', at, { isPrimary: true }));
  const isStamped = booleanOf(option('timestamps')) !== false;
  for (const [mark, key] of isStamped ? Object.entries(STAMPS) : []) {
    const isDeletion = key === 'deletedAt';
    const isWanted = isDeletion ? booleanOf(option('paranoid')) : booleanOf(option(key)) !== false;
    const column = stringOf(option(key)) ?? key;
    const isDeclared = members.some(
      (one) => one.name === column || ormDecorators(one, mark).length > 0,
    );
    if (isWanted && !isDeclared)
      columns.push(addedColumn(column, 'DATE', at, { isTimestamp: true, isNullable: isDeletion }));
  }

  const model = stringOf(option('modelName')) ?? name;
  const plural = booleanOf(option('underscored')) ? snakeCase(pluralOf(model)) : pluralOf(model);
  return {
    orm: 'sequelize',
    name,
    tableName:
      stringOf(option('tableName')) ?? (booleanOf(option('freezeTableName')) ? model : plural),
    at,
    class: declaration.id,
    kind: 'table',
    columns,
    relations: members.flatMap(
      (member) => relationOf(member, members, declaration, sources.codebase) ?? [],
    ),
    indexes: [],
    unfollowed,
  };
}

function columnOf(member: Member, codebase: Codebase): SourceColumn | undefined {
  const has = (...names: string[]): boolean => ormDecorators(member, ...names).length > 0;
  const argumentOf = (name: string): Value | undefined =>
    ormDecorators(member, name)[0]?.args[0]?.value;
  if (!has('Column', ...Object.keys(STAMPS))) return undefined;
  const given = argumentOf('Column');
  const options = given?.kind === 'object' ? given : undefined;
  const dataType = options ? propertyOf(options, 'type') : given;
  const type = stringOf(dataType) ?? libraryNameOf(dataType)?.split('.')[1] ?? typeNameOf(member);
  if (type === 'VIRTUAL') return undefined;
  const isPrimary = has('PrimaryKey') || isOn(options, 'primaryKey');
  const isTimestamp = has('CreatedAt', 'UpdatedAt');
  const allowsNull = booleanOf(argumentOf('AllowNull') ?? propertyOf(options, 'allowNull'));
  const initial = argumentOf('Default') ?? propertyOf(options, 'defaultValue');
  return {
    name: member.name,
    at: member.at,
    type,
    isPrimary,
    isNullable: allowsNull ?? (!isPrimary && !isTimestamp),
    isUnique: isOn(options, 'unique') || (has('Unique') && !argumentOf('Unique')),
    isGenerated: isTimestamp || has('AutoIncrement') || isOn(options, 'autoIncrement'),
    defaultValue: defaultOf(initial, codebase),
    hasIndex: has('Index') || undefined,
    isTimestamp: isTimestamp || /\.NOW$/.test(libraryNameOf(initial) ?? ''),
  };
}

/** An association, or a foreign key that no association stands for. */
function relationOf(
  member: Member,
  members: readonly Member[],
  owner: SourceClass,
  codebase: Codebase,
): SourceRelation | undefined {
  const [mark] = ormDecorators(member, ...Object.keys(RELATIONS));
  const given = mark ? mark.args[0]?.value : referenceOf(member);
  if (!given) return undefined;
  const target = targetOf(given, member, codebase);
  const keyOf = (association: Member): Member | undefined => {
    const [args] = ormDecorators(association, 'BelongsTo').map((one) => one.args);
    if (!args) return undefined;
    const name = stringOf(args[1]?.value) ?? textOf(optionsOf(args), 'foreignKey');
    const leadsTo = (value: Value | undefined): string | undefined =>
      value && targetOf(value, association, codebase).name;
    return members.find((one) =>
      name ? one.name === name : leadsTo(referenceOf(one)) === leadsTo(args[0]?.value),
    );
  };
  if (!mark && members.some((one) => keyOf(one) === member)) return undefined;
  const key = mark ? keyOf(member) : member;
  const type = RELATIONS[mark?.name ?? 'BelongsTo']!;
  return {
    type,
    propertyName: member.name,
    at: member.at,
    toEntity: target.name,
    toClass: target.class?.id,
    isNullable: (key && columnOf(key, codebase)?.isNullable) ?? type.endsWith('-one'),
    onDelete: textOf(
      optionsOf((mark ?? ormDecorators(member, 'Column')[0])?.args ?? []),
      'onDelete',
    ),
    // Neither side owns a join table, so the first by name is taken for its owner.
    isInverse: type === 'many-to-many' ? owner.name > target.name : type !== 'many-to-one',
    hasForeignKey: type === 'many-to-one',
    columns: key ? [key.name] : [],
    mayHaveDeleteRule: true,
  };
}

/** The model or table that a column points to. */
function referenceOf(member: Member): Value | undefined {
  const [key] = ormDecorators(member, 'ForeignKey');
  if (key) return key.args[0]?.value;
  const references = propertyOf(ormDecorators(member, 'Column')[0]?.args[0]?.value, 'references');
  if (references.kind === 'object') return propertyOf(references, 'model');
  return stringOf(references) ? references : undefined;
}
