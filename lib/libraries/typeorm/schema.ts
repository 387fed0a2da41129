import type { SchemaReader } from '../aspects/orm';
import { readTypeormClass } from './entities';
import { readEntitySchema } from './entity-schema';

export const schema: SchemaReader = {
  read: (sources) => [
    ...sources.codebase.classes.flatMap((found) => readTypeormClass(found, sources) ?? []),
    ...sources.variables.flatMap(
      ([name, value]) => readEntitySchema(name, value, sources.codebase) ?? [],
    ),
  ],
  needsPrimaryKey: true,
  remedies: {
    deleteRule: "onDelete: 'CASCADE', 'SET NULL' or 'RESTRICT'",
    primaryKey:
      'Add a property with @PrimaryGeneratedColumn(), or mark the identifying ones @PrimaryColumn().',
    timestamp: '@CreateDateColumn() createdAt: Date',
  },
};
