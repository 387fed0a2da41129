import { relationOf } from '../../lib/libraries/aspects/relations';
import { unwrapped } from '../../lib/libraries/entity-options';
import { propertyOf } from '../../lib/rule-api';
import type { Codebase, SourceClass, SourceProperty } from '../../lib/rule-api';

/** The class that a relation's decorator names. */
export function relationTargetOf(
  codebase: Codebase,
  property: SourceProperty,
): SourceClass | undefined {
  const first = relationOf(property)?.decorator.args[0]?.value;
  const target =
    first && unwrapped(first.kind === 'object' ? propertyOf(first, 'entity') : first, codebase);
  return target?.kind === 'class' ? target.class : undefined;
}
