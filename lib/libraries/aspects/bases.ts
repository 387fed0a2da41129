import { describedPackage, entryOf, PACKAGES } from '../packages';
import type { TokenSpec } from './wiring';

export interface BasesAspect {
  /**
   * Classes that a project extends or lists as providers, and functions that make such a class.
   * Each that marks a parameter of its constructor is here. One that is left out may still
   * inject by type, or into a property.
   */
  readonly bases?: Readonly<Record<string, Base>>;
}

/** The marks on a constructor's parameters, which a subclass inherits by position. Empty: it injects nothing. */
export interface Base {
  /** What `@Inject()` names. */
  readonly injects?: Readonly<Record<number, TokenSpec>>;
  /** Where `@Optional()` stands. */
  readonly optional?: readonly number[];
}

/** The modules of Node whose classes are extended. */
const NODE_MODULES = ['async_hooks', 'events', 'http', 'https', 'net', 'stream'];

export function baseNamed(packageName: string | undefined, name: string): Base | undefined {
  return entryOf(describedPackage(packageName).bases, name);
}

/** Whether a class that `bases` leaves out is sure to mark no parameter. */
export function knowsBasesOf(packageName: string): boolean {
  const described = PACKAGES.get(packageName);
  if (!described) return NODE_MODULES.includes(packageName);
  // Nest's own packages are held to this, and the others cannot mark without building on Nest.
  return !!described.bases || packageName.startsWith('@nestjs/') || !packageName.includes('nest');
}
