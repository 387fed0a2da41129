import type { Codebase } from '../../static/codebase/declarations';
import { booleanOf, propertyOf } from '../../static/codebase/value';
import type { Value } from '../../static/codebase/value';
import { defaultOf, isCurrentTime, isDateType, isOn, mayHave, textOf } from '../entity-options';
import type { SourceColumn, SourceRelation } from '../source-schema';

/** TypeORM's decorators and its `EntitySchema` take the same options. */
export function typeormColumn(
  column: Pick<SourceColumn, 'name' | 'at' | 'type'> & Partial<SourceColumn>,
  options: Value | undefined,
  codebase: Codebase,
): SourceColumn {
  const type = textOf(options, 'type') ?? column.type;
  const defaultValue = defaultOf(propertyOf(options, 'default'), codebase);
  const isStamped =
    column.isTimestamp || isOn(options, 'createDate') || isOn(options, 'updateDate');
  const hasComputedDefault = defaultValue === undefined && mayHave(options, 'default');
  return {
    ...column,
    type,
    defaultValue,
    isPrimary: column.isPrimary || isOn(options, 'primary') || isOn(options, 'objectId'),
    isNullable: column.isNullable || isOn(options, 'nullable'),
    isUnique: isOn(options, 'unique'),
    isGenerated:
      column.isGenerated ||
      isStamped ||
      isOn(options, 'generated') ||
      !!textOf(options, 'generated'),
    isTimestamp:
      isStamped || isCurrentTime(defaultValue) || (hasComputedDefault && isDateType(type)),
  };
}

export function typeormRelation(
  relation: Pick<SourceRelation, 'type' | 'propertyName' | 'toEntity' | 'toClass' | 'at'>,
  options: Value | undefined,
  /** It has a join column or a join table. */
  isJoined: boolean,
): SourceRelation {
  const isOff = (key: string): boolean => booleanOf(propertyOf(options, key)) === false;
  const owns = relation.type === 'many-to-one' || (relation.type === 'one-to-one' && isJoined);
  return {
    ...relation,
    isNullable: relation.type.endsWith('-one') && !isOff('nullable'),
    onDelete: textOf(options, 'onDelete'),
    isInverse: relation.type === 'many-to-many' ? !isJoined : !owns,
    hasForeignKey: owns && !isOff('createForeignKeyConstraints'),
    columns: owns ? [`${relation.propertyName}Id`] : [],
    mayHaveDeleteRule: mayHave(options, 'onDelete'),
  };
}
