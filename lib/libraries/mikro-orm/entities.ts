import type { Codebase, SourceClass, SourceProperty } from '../../static/codebase/declarations';
import { propertyOf } from '../../static/codebase/value';
import type { SchemaSources } from '../aspects/orm';
import {
  decoratedPropertiesOf,
  decoratorsFrom,
  embed,
  isFullyKnown,
  RELATION_TYPES,
  snakeCase,
  targetOf,
  typeNameOf,
} from '../entity-class';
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

export function readMikroOrmClass(
  declaration: SourceClass,
  sources: SchemaSources,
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
  const properties = decoratedPropertiesOf(declaration, sources);
  const columns = columnsOf(declaration, sources, []);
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
      isFullyKnown(declaration, isOwn, sources) &&
      keyOptions.every((all) => !all || propertyOf(all, 'primary').kind === 'primitive'),
  };
}

function columnsOf(
  owner: SourceClass,
  sources: SchemaSources,
  outer: SourceClass[],
): SourceColumn[] {
  const { codebase } = sources;
  return decoratedPropertiesOf(owner, sources).flatMap((property) => {
    const [mark] = ormDecorators(property, 'PrimaryKey', 'Property', 'Enum', 'Embedded');
    if (!mark) return [];
    if (mark.name === 'Embedded') {
      const target = targetOf(mark.args[0]?.value, property, codebase).class;
      const path = [...outer, owner];
      return target && !path.includes(target)
        ? embed(property, columnsOf(target, sources, path))
        : [];
    }
    const options = optionsOf(mark.args);
    if (defaultOf(propertyOf(options, 'persist'), codebase) === 'false') return [];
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
      isGenerated:
        isTimestamp || isOn(options, 'autoincrement') || (isPrimary && type === 'number'),
      hasIndex: isOn(options, 'index') || undefined,
      isTimestamp,
    };
  });
}

function relationOf(property: SourceProperty, codebase: Codebase): SourceRelation | undefined {
  const [mark] = ormDecorators(property, ...Object.keys(RELATION_TYPES));
  const type = mark && RELATION_TYPES[mark.name];
  if (!type) return undefined;
  const [first, second] = mark.args.map(({ value }) => value);
  const options = optionsOf(mark.args);
  const target = first?.kind === 'object' ? propertyOf(first, 'entity') : first;
  const isMapped = (second !== undefined && second !== options) || mayHave(options, 'mappedBy');
  const owns =
    type === 'many-to-one' || (type === 'one-to-one' && (isOn(options, 'owner') || !isMapped));
  return {
    type,
    propertyName: property.name,
    at: property.at,
    toEntity: targetOf(target, property, codebase).name,
    isNullable: isOn(options, 'nullable'),
    onDelete: textOf(options, 'deleteRule', 'onDelete'),
    hasForeignKey: owns,
    columns: [],
    // MikroORM derives the rule from `cascade`, and cascades along a key.
    mayHaveDeleteRule: mayHave(options, 'deleteRule', 'onDelete', 'cascade', 'primary'),
  };
}

function indexesOf(declaration: SourceClass, properties: SourceProperty[]): SchemaIndex[] {
  return [...declaration.lineage, ...properties].flatMap((target) =>
    ormDecorators(target, 'Index', 'Unique').map(({ name, args }) => ({
      columns:
        'owner' in target ? [target.name] : namesOf(propertyOf(optionsOf(args), 'properties')),
      isUnique: name === 'Unique',
    })),
  );
}
