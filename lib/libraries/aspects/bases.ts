import type { Value } from '../../static/codebase/value';
import { describedPackage, entryOf } from '../packages';

export interface BasesAspect {
  /** Classes that a project extends, and functions that make such a class. One that is left out may inject anything. */
  readonly bases?: Readonly<Record<string, Base>>;
}

export interface Base {
  /** It injects its options as an optional first parameter, and subclasses inherit that mark. Otherwise it injects nothing. */
  readonly takesOptions?: boolean;
}

export function baseNamed(packageName: string | undefined, name: string): Base | undefined {
  return entryOf(describedPackage(packageName).bases, name);
}

/** For what a class extends. */
export function baseOf(value: Value | undefined): Base | undefined {
  const named = value?.kind === 'call' ? value.callee : value;
  return named?.kind === 'library' ? baseNamed(named.package, named.path.join('.')) : undefined;
}
