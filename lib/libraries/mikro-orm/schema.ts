import type { SchemaReader } from '../aspects/orm';
import { readMikroOrmClass } from './entities';

export const schema: SchemaReader = {
  read: (sources) => sources.readClasses(readMikroOrmClass),
  needsPrimaryKey: true,
  nullsOptionalRelations: true,
  remedies: {
    deleteRule: "deleteRule: 'cascade', 'set null' or 'restrict'",
    primaryKey: 'Add a property with @PrimaryKey().',
    timestamp: '@Property({ onCreate: () => new Date() }) createdAt: Date',
  },
};
