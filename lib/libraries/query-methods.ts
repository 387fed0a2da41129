// For descriptions: what the ORMs' tables have in common.
import type { QueryMethod } from './aspects/queries';
import type { RelationKind } from './aspects/relations';

/** The same facts for each of the names, which spaces part. */
export function each(names: string, method: QueryMethod): Record<string, QueryMethod> {
  return Object.fromEntries(names.split(' ').map((name) => [name, method]));
}

export const TWO_SIDED_RELATIONS: Readonly<Record<string, RelationKind>> = {
  OneToOne: { inverse: 'OneToOne' },
  ManyToOne: { inverse: 'OneToMany' },
  OneToMany: { many: true, inverse: 'ManyToOne' },
  ManyToMany: { many: true, inverse: 'ManyToMany' },
};
