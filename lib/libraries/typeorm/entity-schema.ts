import type { Codebase } from '../../static/codebase/declarations';
import { libraryNameOf, propertyOf, stringOf } from '../../static/codebase/value';
import type { Item, Value } from '../../static/codebase/value';
import { RELATION_TYPES, snakeCase } from '../entity-class';
import { entriesOf, isClosed, isOn, mayHave, namesOf, textOf, unwrapped } from '../entity-options';
import { typeormColumn, typeormRelation } from './options';
import type { SourceEntity, SourceRelation } from '../source-schema';

/** Reads `new EntitySchema({...})`, TypeORM's way to map an entity without decorators. */
export function readEntitySchema(
  variable: string,
  value: Value,
  codebase: Codebase,
): SourceEntity | undefined {
  if (value.kind !== 'instance' || libraryNameOf(value, 'typeorm') !== 'EntitySchema') return;
  const options = value.args[0]?.value;
  const name = textOf(options, 'name') ?? variable;
  const target = propertyOf(options, 'target');
  const declared = propertyOf(options, 'columns');
  const columns = entriesOf(declared).map(([key, { value: column, at }]) => {
    const type = libraryNameOf(propertyOf(column, 'type')) ?? 'unknown';
    return typeormColumn({ name: key, at, type }, column, codebase);
  });
  const indexes = (key: string): Value[] => {
    const list = propertyOf(options, key);
    return list.kind === 'array' ? list.items.map((item) => item.value) : [];
  };
  const uniques = indexes('uniques');
  const kind = textOf(options, 'type');
  const unfollowed = [
    ...(isClosed(declared) ? [] : ['a computed part of its columns']),
    ...['embeddeds', 'extends']
      .filter((key) => mayHave(options, key))
      .map((key) => `the option ${key}`),
  ];
  return {
    orm: 'typeorm',
    name,
    tableName: textOf(options, 'tableName') ?? snakeCase(name),
    at: value.at,
    class: target.kind === 'class' ? target.class.id : undefined,
    kind: kind === 'view' ? 'view' : kind === 'entity-child' ? 'child' : 'table',
    columns,
    relations: entriesOf(propertyOf(options, 'relations')).flatMap(
      ([key, item]) => relationOf(key, item, codebase) ?? [],
    ),
    indexes: [...indexes('indices'), ...uniques].map((index) => ({
      columns: namesOf(propertyOf(index, 'columns')),
      isUnique: uniques.includes(index) || isOn(index, 'unique'),
    })),
    hasPrimaryKey: columns.some((column) => column.isPrimary),
    complete:
      unfollowed.length === 0 && entriesOf(declared).every(([, column]) => isClosed(column.value)),
    unfollowed,
  };
}

/** The schemas that this one embeds. They have no table of their own. */
export function schemasEmbeddedIn(value: Value): Value[] {
  const options = value.kind === 'instance' ? value.args[0]?.value : undefined;
  return entriesOf(propertyOf(options, 'embeddeds')).map(([, item]) =>
    propertyOf(item.value, 'schema'),
  );
}

function relationOf(
  propertyName: string,
  { value, at }: Item,
  codebase: Codebase,
): SourceRelation | undefined {
  const type = Object.values(RELATION_TYPES).find((name) => name === textOf(value, 'type'));
  const target = unwrapped(propertyOf(value, 'target'), codebase);
  const toEntity = target.kind === 'class' ? target.class.name : (stringOf(target) ?? 'unknown');
  const isJoined = ['joinColumn', 'joinTable'].some(
    (key) => isOn(value, key) || isClosed(propertyOf(value, key)),
  );
  return type && typeormRelation({ type, toEntity, propertyName, at }, value, isJoined);
}
