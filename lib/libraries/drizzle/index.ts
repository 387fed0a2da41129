import type { Library } from '../library';
import { schema } from './schema';

export const drizzle: Library = {
  packages: {
    'drizzle-orm': {
      handles: { database: /^\w+Database$/ },
      wrappers: ['DrizzleService'],
      queries: { rawFunctions: ['sql.raw'], binding: 'sql`… = ${value}`' },
      unitOfWork: ['transaction'],
    },
  },
  orm: {
    name: 'drizzle',
    dependencies: ['drizzle-orm'],
    schema,
  },
};
