import type { Location } from '../../model/location';
import type { Item, Value } from '../../static/codebase/value';

export interface Step {
  readonly name: string;
  readonly args: readonly Item[];
  readonly at: Location;
}

/** The calls of `integer('id').notNull()`, in order. */
export interface Chain {
  readonly steps: readonly Step[];
  /** It starts at an export of Drizzle, or at the parameter of one of Drizzle's callbacks. */
  readonly start: 'drizzle' | 'parameter' | 'other';
  step(...names: string[]): Step | undefined;
}

export function chainOf(value: Value): Chain {
  const steps: Step[] = [];
  let current = value;
  while (current.kind === 'call') {
    const { callee, args, at } = current;
    const name =
      callee.kind === 'member' ? callee.key : callee.kind === 'library' ? callee.path.at(-1) : '';
    steps.unshift({ name: name ?? '', args, at });
    current = callee.kind === 'member' ? callee.object : callee;
  }
  const isDrizzle = current.kind === 'library' && current.package === 'drizzle-orm';
  const isParameter = current.kind === 'unknown' && steps.length > 0;
  return {
    steps,
    start: isDrizzle ? 'drizzle' : isParameter ? 'parameter' : 'other',
    step: (...names) => steps.find(({ name }) => names.includes(name)),
  };
}

/** The call that declares a table: `pgTable()`, `schema.table()` or one made by a table creator. */
export function tableCallOf(value: Value): Step | undefined {
  const { start, steps } = chainOf(value);
  if (start !== 'drizzle') return undefined;
  return steps.find(
    ({ name }, index) =>
      /^(?:(?:pg|mysql|sqlite|singlestore|mssql|gel|cockroach)Table|table|withRLS)$/.test(name) ||
      steps[index - 1]?.name.endsWith('TableCreator'),
  );
}
