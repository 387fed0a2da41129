import { allFacts, describedPackage, entryOf } from '../packages';
import type { ByMajor } from './versions';

/** Which calls on a package's handles reach the database, and what they take and give. */
export interface QueriesAspect {
  readonly queries?: Queries;
}

export interface Queries {
  /** By name, as a table's handle has them. A database's handle takes the entity first. */
  readonly methods?: Readonly<Record<string, QueryMethod>>;
  /** Methods of any of its handles and builders whose first argument is SQL. */
  readonly rawMethods?: readonly string[];
  /** Exports that make SQL of their first argument. */
  readonly rawFunctions?: readonly string[];
  /** How a value is bound instead, as code. */
  readonly binding?: string;
  /** Base classes whose subclasses are their own table's handle. */
  readonly activeRecords?: readonly string[];
  /** Properties of a handle that hold one on the whole database. */
  readonly databaseProperties?: readonly string[];
  /** Its client has a property for each table. */
  readonly tablesAreProperties?: boolean;
  /** A `document` keeps its columns in an object of the library's, where no decorator applies. */
  readonly rows?: 'instance' | 'document' | 'plain';
  readonly undefinedInWhere?: ByMajor<'skipped' | 'refused' | 'null'>;
  /** The connection's option that changes what `undefinedInWhere` says. */
  readonly undefinedOption?: string;
  readonly hooks?: Hooks;
}

/** An argument's index, and the key inside it. */
export type Place = readonly [index: number, key?: string];

export interface QueryMethod {
  /** `builds` makes a row or a query, and sends nothing yet. */
  readonly does: 'reads' | 'writes' | 'builds';
  /** `counted` is the rows and their number. */
  readonly gives?: 'row' | 'rows' | 'counted';
  readonly where?: Place;
  /** The values that it writes. */
  readonly data?: number;
  /** The hooks that it does not run. */
  readonly skips?: readonly HookEvent[];
  /** It runs them after all if its data is an instance of the entity. */
  readonly needsInstance?: boolean;
  /** Hooks that it runs in their place. */
  readonly runs?: readonly string[];
}

export type HookEvent = 'insert' | 'update';

export interface Hooks {
  /** Decorators of an entity's methods, or the names that `registeredBy` takes. */
  readonly events: Readonly<Record<string, readonly HookEvent[]>>;
  /** The method of a schema that adds a hook, and the export that makes the schema of a class. */
  readonly registeredBy?: readonly [method: string, schemaFactory: string];
  /** Options by which a call says itself whether hooks run. */
  readonly options?: readonly string[];
  readonly remedy: Readonly<Record<HookEvent, string>>;
}

export function queriesOf(packageName: string | undefined): Queries | undefined {
  return describedPackage(packageName).queries;
}

export function queryMethodOf(packageName: string, name: string): QueryMethod | undefined {
  return entryOf(queriesOf(packageName)?.methods, name);
}

/** The names, in any package, of the methods that pass the test. */
export function queryNames(test: (method: QueryMethod) => unknown): string[] {
  const methods = allFacts(({ queries }) => Object.entries(queries?.methods ?? {}));
  return [...new Set(methods.filter(([, method]) => test(method)).map(([name]) => name))];
}

export const RAW_SQL_NAMES = [
  ...new Set(
    allFacts(({ queries }) => [...(queries?.rawMethods ?? []), ...(queries?.rawFunctions ?? [])]),
  ),
].map((name) => name.split('.').at(-1)!);
