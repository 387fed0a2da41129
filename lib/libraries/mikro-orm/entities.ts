import type { Codebase, SourceClass } from '../../static/codebase/declarations';
import { isUndefined, propertyOf } from '../../static/codebase/value';
import type { ClassSources } from '../aspects/orm';
import {
  columnsOf,
  decoratorsFrom,
  membersOf,
  RELATION_TYPES,
  snakeCase,
  targetOf,
  typeNameOf,
} from '../entity-class';
import type { ClassMapping, Member } from '../entity-class';
import {
  defaultOf,
  isCurrentTime,
  isDateType,
  isOn,
  mayHave,
  namesOf,
  optionsOf,
  textOf,
} from '../entity-options';
import type { SchemaIndex, SourceColumn, SourceEntity, SourceRelation } from '../source-schema';

const isOwn = (packageName: string): boolean => packageName.startsWith('@mikro-orm/');
const ormDecorators = decoratorsFrom(isOwn);

const MAPPING: ClassMapping = {
  isOwn,
  base: 'BaseEntity',
  columnOf,
  embeddingOf: (property) => ormDecorators(property, 'Embedded')[0],
};

export function readMikroOrmClass(
  declaration: SourceClass,
  sources: ClassSources,
): SourceEntity | undefined {
  const [mark] = ormDecorators(declaration, 'Entity');
  if (!mark) return undefined;
  const options = optionsOf(mark.args);
  const root = declaration.lineage.findLast((owner) =>
    ormDecorators(owner, 'Entity').some(({ args }) =>
      textOf(optionsOf(args), 'discriminatorColumn'),
    ),
  );
  if (isOn(options, 'abstract') && root !== declaration) return undefined;
  const tableOwner = root ?? declaration;
  const tableOptions = optionsOf(ormDecorators(tableOwner, 'Entity')[0]?.args ?? []);
  const properties = membersOf(declaration, sources);
  const { columns, unfollowed } = columnsOf(declaration, MAPPING, sources);
  const keyOptions = properties
    .flatMap((property) => ormDecorators(property, 'Property', 'Enum', 'ManyToOne', 'OneToOne'))
    .map(({ args }) => optionsOf(args));
  const isView = isOn(options, 'virtual') || mayHave(options, 'expression');
  return {
    orm: 'mikro-orm',
    name: declaration.name,
    tableName: textOf(tableOptions, 'tableName', 'collection') ?? snakeCase(tableOwner.name),
    at: declaration.at,
    class: declaration.id,
    kind: isView ? 'view' : tableOwner === declaration ? 'table' : 'child',
    columns,
    relations: properties.flatMap((property) => relationOf(property, sources.codebase) ?? []),
    indexes: indexesOf(declaration, properties),
    hasPrimaryKey:
      columns.some((column) => column.isPrimary) || keyOptions.some((all) => isOn(all, 'primary')),
    complete:
      unfollowed.length === 0 &&
      keyOptions.every((all) => !all || propertyOf(all, 'primary').kind === 'primitive'),
    unfollowed,
  };
}

function columnOf(property: Member, codebase: Codebase): SourceColumn | undefined {
  const [mark] = ormDecorators(property, 'PrimaryKey', 'Property', 'Enum');
  if (!mark) return undefined;
  const options = optionsOf(mark.args);
  if (defaultOf(propertyOf(options, 'persist'), codebase) === 'false') return undefined;
  const type = textOf(options, 'columnType', 'type') ?? typeNameOf(property);
  const defaultValue =
    textOf(options, 'defaultRaw') ?? defaultOf(propertyOf(options, 'default'), codebase);
  const isFilled =
    mayHave(options, 'onCreate', 'onUpdate', 'defaultRaw', 'default') ||
    property.initializer?.kind === 'new';
  const isTimestamp = isCurrentTime(defaultValue) || (isDateType(type) && isFilled);
  const isPrimary = mark.name === 'PrimaryKey' || isOn(options, 'primary');
  return {
    name: property.name,
    at: property.at,
    type,
    defaultValue,
    isPrimary,
    isNullable: isOn(options, 'nullable'),
    isUnique: isOn(options, 'unique'),
    isGenerated: isTimestamp || isOn(options, 'autoincrement') || (isPrimary && type === 'number'),
    hasIndex: isOn(options, 'index') || undefined,
    isTimestamp,
  };
}

function relationOf(property: Member, codebase: Codebase): SourceRelation | undefined {
  const [mark] = ormDecorators(property, ...Object.keys(RELATION_TYPES));
  const type = mark && RELATION_TYPES[mark.name];
  if (!type) return undefined;
  const [first, second] = mark.args.map(({ value }) => value);
  const options = optionsOf(mark.args);
  const target = targetOf(first, property, codebase);
  const isMapped =
    (!!second && !isUndefined(second) && second !== options) || mayHave(options, 'mappedBy');
  const isInverse =
    type === 'one-to-many' || (type !== 'many-to-one' && isMapped && !isOn(options, 'owner'));
  return {
    type,
    propertyName: property.name,
    at: property.at,
    toEntity: target.name,
    toClass: target.class?.id,
    isInverse,
    isNullable: isOn(options, 'nullable'),
    onDelete: textOf(options, 'deleteRule', 'onDelete'),
    hasForeignKey: !isInverse && type !== 'many-to-many',
    columns: [],
    // MikroORM derives the rule from `cascade`, and cascades along a key.
    mayHaveDeleteRule: mayHave(options, 'deleteRule', 'onDelete', 'cascade', 'primary'),
  };
}

function indexesOf(declaration: SourceClass, properties: Member[]): SchemaIndex[] {
  return [...declaration.lineage, ...properties].flatMap((target) =>
    ormDecorators(target, 'Index', 'Unique').map(({ name, args }) => ({
      columns:
        'lineage' in target ? namesOf(propertyOf(optionsOf(args), 'properties')) : [target.name],
      isUnique: name === 'Unique',
    })),
  );
}
