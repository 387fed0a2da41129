import type { EntryPointKind } from '../../model/entry-points';
import type { Decorator } from '../../static/codebase/declarations';
import { describedPackage, entryOf, PACKAGES } from '../packages';
import type { ByMajor } from './versions';

/** What a package needs in order to find and run the app's classes. */
export interface DiscoveryAspect {
  /** Without it, nothing looks for the package's entry points. */
  readonly rootModule?: RootModule;
  /** The class decorator that each method decorator works under, and under no other. */
  readonly hosts?: Readonly<Record<string, string>>;
  /** Class and property decorators by which it finds a provider, with what that provider is called. */
  readonly discovers?: Readonly<Record<string, string>>;
  /** What becomes of a request-scoped class with this decorator or base class. */
  readonly whenRequestScoped?: Readonly<Record<string, ByMajor<ScopeFault | undefined>>>;
  /** Its methods by which an app attaches a receiver by hand. */
  readonly attachMethods?: readonly string[];
}

export interface RootModule {
  readonly class: string;
  /** The static methods that set it up. Without any, every import of the class does. */
  readonly methods?: readonly string[];
  /** The import, as a remedy words it. */
  readonly written: string;
}

export interface ScopeFault {
  /** Begins a sentence that "because it is built for each request" ends. */
  readonly outcome: (owner: string) => string;
  readonly fatal?: boolean;
  /** Given where the fault needs code that the library calls: a handler, or one of these hooks. */
  readonly hooks?: readonly string[];
}

/** A container alone does not tell an entry point's package, so there its kind stands in. */
export function rootModuleFor(entry: {
  readonly package?: string;
  readonly kind: EntryPointKind;
}): (RootModule & { readonly package: string }) | undefined {
  const from =
    entry.package ??
    [...PACKAGES].find(([, it]) => Object.values(it.entryPoints ?? {}).includes(entry.kind))?.[0];
  const root = describedPackage(from).rootModule;
  return root && { ...root, package: from! };
}

export function hostOf({ package: from, name }: Decorator): string | undefined {
  return entryOf(describedPackage(from).hosts, name);
}

export function discoveredAs({ package: from, name }: Decorator): string | undefined {
  return entryOf(describedPackage(from).discovers, name);
}

export function scopeFaultsOf(mark: {
  readonly package?: string;
  readonly name: string;
}): ByMajor<ScopeFault | undefined> | undefined {
  return entryOf(describedPackage(mark.package).whenRequestScoped, mark.name);
}

export function attachMethodsOf(packageName: string): readonly string[] {
  return describedPackage(packageName).attachMethods ?? [];
}
