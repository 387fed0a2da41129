import { locationKey } from '../../model/location';
import type { Codebase } from '../../static/codebase/declarations';
import { propertyOf, stringOf, UNDEFINED } from '../../static/codebase/value';
import type { Item, Value } from '../../static/codebase/value';
import type { SchemaSources } from '../aspects/orm';
import { chainOf, tableCallOf } from './chain';
import type { Chain, Step } from './chain';
import {
  defaultOf,
  entriesOf,
  isClosed,
  isDateType,
  mayHave,
  namesOf,
  optionsOf,
  textOf,
  unwrapped,
} from '../entity-options';
import type { SourceColumn, SourceEntity, SourceRelation } from '../source-schema';

type TableNamer = (column: Value | undefined) => string;

export function readDrizzleTables({ variables, codebase }: SchemaSources): SourceEntity[] {
  const tables = variables.flatMap(([name, value]) => {
    const call = tableCallOf(value);
    return call ? [{ name, call, key: keyOf(call) }] : [];
  });
  const names = new Map(tables.map(({ name, key }) => [key, name]));
  return tables.map(({ name, call }) =>
    readTable(name, call, codebase, (column) => {
      if (column?.kind !== 'member') return 'unknown';
      // The parameter of the constraints callback is the table itself.
      if (column.object.kind === 'unknown') return name;
      const target = tableCallOf(column.object);
      return (target && (names.get(keyOf(target)) ?? stringOf(target.args[0]?.value))) ?? 'unknown';
    }),
  );
}

/** Tables made by one helper share the place of their call, and differ in name. */
function keyOf({ at, args }: Step): string {
  return `${locationKey(at)}:${stringOf(args[0]?.value)}`;
}

function readTable(
  name: string,
  call: Step,
  codebase: Codebase,
  tableOf: TableNamer,
): SourceEntity {
  const [tableName, declared, extra] = call.args.map(({ value }) => unwrapped(value, codebase));
  const builders = entriesOf(declared).map(([key, item]) => ({
    key,
    item,
    ...chainOf(item.value),
  }));
  const extras = extra?.kind === 'array' ? extra.items : entriesOf(extra).map(([, item]) => item);
  const constraints = extras.map(({ value }) => chainOf(value));
  const key = constraints.find((chain) => chain.step('primaryKey'))?.step('primaryKey');
  const keyColumns = key ? columnsIn(key) : [];
  const columns = builders.map((builder) =>
    columnOf(builder.key, builder.item, keyColumns.includes(builder.key), codebase),
  );
  const relation = (
    held: string[],
    at: Item['at'],
    target: Value | undefined,
  ): Omit<SourceRelation, 'mayHaveDeleteRule'> => {
    const own = columns.filter((column) => held.includes(column.name));
    const isOnly =
      own.length === 1 && keyColumns.length < 2 && own.some((c) => c.isUnique || c.isPrimary);
    return {
      type: isOnly ? 'one-to-one' : 'many-to-one',
      propertyName: held.join(', '),
      toEntity: tableOf(target),
      isNullable: own.some((column) => column.isNullable),
      hasForeignKey: true,
      columns: held,
      at,
    };
  };
  const references = builders.flatMap(({ key: column, item, step }) => {
    const [target, ...rest] = step('references')?.args ?? [];
    if (!target) return [];
    return {
      ...relation([column], item.at, unwrapped(target.value, codebase)),
      onDelete: textOf(optionsOf(rest), 'onDelete'),
      mayHaveDeleteRule: mayHave(optionsOf(rest), 'onDelete'),
    };
  });
  const foreignKeys = constraints.flatMap(({ step }) => {
    const foreignKey = step('foreignKey');
    if (!foreignKey) return [];
    const targets = propertyOf(optionsOf(foreignKey.args), 'foreignColumns');
    const target = targets.kind === 'array' ? targets.items[0]?.value : undefined;
    return {
      ...relation(columnsIn(foreignKey), foreignKey.at, target),
      onDelete: stringOf(step('onDelete')?.args[0]?.value),
      mayHaveDeleteRule: step('onDelete') !== undefined,
    };
  });
  return {
    orm: 'drizzle',
    name,
    tableName: stringOf(tableName) ?? name,
    at: call.args[0]?.at ?? call.at,
    kind: 'table',
    columns,
    relations: [...references, ...foreignKeys],
    indexes: constraints.flatMap(indexOf),
    hasPrimaryKey: key !== undefined || columns.some((column) => column.isPrimary),
    complete:
      isClosed(declared) &&
      (!extra || isClosed(extra)) &&
      [...builders, ...constraints].every(({ start }) => start !== 'other'),
    unfollowed: isClosed(declared) ? [] : ['a computed part of its columns'],
  };
}

function columnOf(name: string, item: Item, isInKey: boolean, codebase: Codebase): SourceColumn {
  const { steps, step } = chainOf(item.value);
  const type = steps[0]?.name || 'unknown';
  const isPrimary = isInKey || step('primaryKey') !== undefined;
  const given = step('default')?.args[0]?.value ?? UNDEFINED;
  const isComputed =
    given.kind !== 'primitive' || !!step('$default', '$defaultFn', '$onUpdate', '$onUpdateFn');
  const holdsDate =
    isDateType(textOf(optionsOf(steps[0]?.args ?? []), 'mode') ?? '') || isDateType(type);
  const isTimestamp = !!step('defaultNow') || (isComputed && holdsDate);
  const generator = step(
    'autoincrement',
    'defaultRandom',
    'generatedAlwaysAsIdentity',
    'generatedByDefaultAsIdentity',
  );
  return {
    name,
    type,
    at: item.at,
    isPrimary,
    isNullable: !isPrimary && !step('notNull'),
    isUnique: !!step('unique'),
    isGenerated: isTimestamp || type.endsWith('serial') || !!generator,
    defaultValue: step('defaultNow') ? 'now()' : defaultOf(given, codebase),
    isTimestamp,
  };
}

function indexOf({ step }: Chain): SourceEntity['indexes'] {
  const on = step('on', 'using');
  if (!on || !step('index', 'uniqueIndex', 'unique')) return [];
  return [{ columns: columnsIn(on), isUnique: !step('index') }];
}

/** The columns of `on(t.a, t.b)` or `primaryKey({ columns: [t.a, t.b] })`. */
function columnsIn({ args }: Step): string[] {
  return args.flatMap(({ value }) =>
    value.kind === 'member' ? [value.key] : namesOf(propertyOf(value, 'columns')),
  );
}
