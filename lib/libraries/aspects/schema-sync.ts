import { allFacts, describedPackage } from '../packages';

export interface SchemaSyncAspect {
  /** Its connections take the option `synchronize`. */
  readonly schemaSync?: SchemaSync;
}

export interface SchemaSync {
  /** Other options, and the types that they are declared with, by which its connection is told. */
  readonly keys: readonly string[];
  readonly types: RegExp;
  /** Values that name its drivers, and those of them that keep nothing. */
  readonly drivers?: RegExp;
  readonly transient?: readonly string[];
  /** Exports on which the option only opts in to what the connection decides. */
  readonly optIns?: readonly string[];
  /** Ends "it is on in production, so …". */
  readonly consequence: string;
}

export const SCHEMA_SYNCS = [...new Set(allFacts((it) => it.schemaSync))];

export function schemaSyncOf(packageName: string | undefined): SchemaSync | undefined {
  return describedPackage(packageName).schemaSync;
}
