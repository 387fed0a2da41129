import type { SchemaReader } from '../aspects/orm';
import { readDrizzleTables } from './tables';

export const schema: SchemaReader = {
  read: readDrizzleTables,
  remedies: {
    deleteRule: "onDelete: 'cascade', 'set null' or 'restrict'",
    primaryKey:
      'Call .primaryKey() on a column, or add primaryKey({ columns: [...] }) to the constraints.',
    timestamp: "createdAt: timestamp('created_at').defaultNow()",
  },
};
