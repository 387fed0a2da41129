import type { AnyRule } from '../lib/rule-api';
import * as architecture from './architecture';
import * as correctness from './correctness';
import * as performance from './performance';
import * as schema from './schema';
import * as security from './security';

export const builtInRules: readonly AnyRule[] = [
  security,
  correctness,
  architecture,
  performance,
  schema,
]
  .flatMap((category): AnyRule[] => Object.values(category))
  .sort((a, b) => (a.meta.id < b.meta.id ? -1 : 1));
