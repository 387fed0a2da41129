import type { Library } from '../library';
import { schema } from './schema';

export const drizzle: Library = {
  packages: {},
  orm: {
    name: 'drizzle',
    dependencies: ['drizzle-orm'],
    schema,
  },
};
