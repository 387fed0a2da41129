import { locationKey } from '../../model/location';
import type { Value } from '../../static/codebase/value';
import type { SchemaReader } from '../aspects/orm';
import { readTypeormClass } from './entities';
import { readEntitySchema, schemasEmbeddedIn } from './entity-schema';

const placeOf = (value: Value): string | undefined =>
  value.kind === 'instance' ? locationKey(value.at) : undefined;

export const schema: SchemaReader = {
  read(sources) {
    const { codebase, variables } = sources;
    const embedded = new Set(
      variables.flatMap(([, value]) => schemasEmbeddedIn(value)).map(placeOf),
    );
    return [
      ...sources.readClasses(readTypeormClass),
      ...variables
        .filter(([, value]) => !embedded.has(placeOf(value)))
        .flatMap(([name, value]) => readEntitySchema(name, value, codebase) ?? []),
    ];
  },
  needsPrimaryKey: true,
  remedies: {
    deleteRule: "onDelete: 'CASCADE', 'SET NULL' or 'RESTRICT'",
    primaryKey:
      'Add a property with @PrimaryGeneratedColumn(), or mark the identifying ones @PrimaryColumn().',
    timestamp: '@CreateDateColumn() createdAt: Date',
  },
};
