import type { Decorator } from '../../static/codebase/declarations';
import { describedPackage } from '../packages';

/** What a package's decorators do to their target. */
export interface DecoratorsAspect {
  /** They bind no enhancer and add no member, unless that is their stated job. */
  readonly plainDecorators?: boolean;
  /** They leave finding and building a class to Nest. Others may register it, or add to it. */
  readonly leavesClassesToNest?: boolean;
  /** They neither wrap a method nor make it a handler that must return a promise. */
  readonly leavesMethodsAlone?: boolean;
  /** They only describe their target, and have no effect on a request. */
  readonly onlyDocuments?: boolean;
  /** Those whose names start with `Inject` name what a parameter or property is given. */
  readonly hasInjectDecorators?: boolean;
  /** Those that keep one value for each target, whatever their arguments. */
  readonly singleDecorators?: readonly string[];
  /** Those by which the router tells apart routes with the same path. */
  readonly routeConstraints?: readonly string[];
}

export function hasPlainDecorators(packageName: string | undefined): boolean {
  return describedPackage(packageName).plainDecorators ?? false;
}

export function leavesClassToNest({ package: from }: Decorator): boolean {
  return describedPackage(from).leavesClassesToNest ?? false;
}

export function leavesMethodAlone({ package: from }: Decorator): boolean {
  return describedPackage(from).leavesMethodsAlone ?? false;
}

export function isInjectDecorator({ package: from, name }: Decorator): boolean {
  return name.startsWith('Inject') && (describedPackage(from).hasInjectDecorators ?? false);
}

export function keepsOneValue({ package: from, name }: Decorator): boolean {
  return describedPackage(from).singleDecorators?.includes(name) ?? false;
}

export function constrainsRoute({ package: from, name }: Decorator): boolean {
  return describedPackage(from).routeConstraints?.includes(name) ?? false;
}

export function onlyDocuments({ package: from }: Decorator): boolean {
  return describedPackage(from).onlyDocuments ?? false;
}
