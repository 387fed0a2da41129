import { allFacts, describedPackage } from '../packages';

/** What it means to have a package's service, module or client twice. */
export interface InstancesAspect {
  /** Ends "a copy of its service that the project provides itself …". */
  readonly copyLacks?: string;
  /** Ends "its module is set up twice, so …". */
  readonly secondSetUp?: string;
  /** Its modules are made to be set up more than once. */
  readonly repeatable?: boolean;
  /** Classes that each open a connection. */
  readonly connections?: readonly string[];
  /** What its client is called, where that is the default export and has no name. */
  readonly clientName?: string;
  /** Its classes keep what is put into them, as a `Map` does. */
  readonly collections?: boolean;
}

/** By name alone, because such classes are often passed on by other packages. */
export const CONNECTIONS = new Set(allFacts((it) => it.connections));

export function instancesOf(packageName: string | undefined): InstancesAspect {
  return describedPackage(packageName);
}
