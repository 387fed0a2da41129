import type { Library } from '../library';
import { schema } from './schema';

export const drizzle: Library = {
  packages: {
    'drizzle-orm': {
      handles: { database: /^\w+Database$/ },
      wrappers: ['DrizzleService'],
      unitOfWork: ['transaction'],
    },
  },
  orm: {
    name: 'drizzle',
    dependencies: ['drizzle-orm'],
    schema,
  },
};
