import type { Environment } from '../../static/project/types';
import { describedPackage } from '../packages';

/** A fact that differs by version. Each key is the first major for which its value holds. */
export type ByMajor<Fact> = Readonly<Record<number, Fact>>;

export interface VersionsAspect {
  /** Whether it goes with Nest 11 or later. */
  readonly fitsNest11?: ByMajor<boolean>;
}

type Versions = Pick<Environment, 'dependencies' | 'majors'>;

/**
 * The values that may hold in the project: one for the installed major, or else each that the
 * manifest's range may reach. None where neither tells. Only a single value is a certainty.
 */
export function factsFor<Fact>(
  { dependencies, majors }: Versions,
  packageName: string,
  facts: ByMajor<Fact> = {},
): Fact[] {
  const known = majors?.[packageName];
  const lowest = known ?? Number(/\d+/.exec(dependencies[packageName] ?? '')?.[0]);
  if (Number.isNaN(lowest)) return [];
  const firsts = Object.keys(facts).map(Number);
  const reached = firsts.filter(
    (first, index) => (firsts[index + 1] ?? Infinity) > lowest && first <= (known ?? Infinity),
  );
  return [...new Set(reached.map((first) => facts[first] as Fact))];
}

/** For a project whose version of Nest itself is not known. */
export function mayPredateNest11(environment: Versions): boolean {
  return Object.keys(environment.dependencies).some((name) =>
    factsFor(environment, name, describedPackage(name).fitsNest11).includes(false),
  );
}
