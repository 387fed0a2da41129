import type { Decorated } from '../../static/codebase/declarations';
import { allFacts, describedPackage, PACKAGES } from '../packages';

/** How an app reaches its database through a package. */
export interface DataAccessAspect {
  /** Its types, and the decorators that inject them. */
  readonly handles?: Readonly<Partial<Record<HandleKind, RegExp>>>;
  /** Names of its database handles that mean nothing else, so they count where no import can be followed. */
  readonly unmistakableHandles?: readonly string[];
  /** A handle whose class is often generated into the project. */
  readonly generatedClient?: string;
  /** What projects call their own provider that is such a handle. */
  readonly wrappers?: readonly string[];
  /** Methods that only a handle on the whole database offers. */
  readonly unitOfWork?: readonly string[];
  /** Class decorators whose class is meant to hold the connection. */
  readonly connectionHolders?: readonly string[];
  /** Its classes are handed the connection by whoever injects them. */
  readonly takesConnection?: boolean;
}

/** `table`: the repository or model of one entity. `database`: a handle on all of them. */
export type HandleKind = 'table' | 'database';

export const UNMISTAKABLE_HANDLES = new Set(allFacts((it) => it.unmistakableHandles));
export const GENERATED_CLIENTS = new Set(allFacts((it) => it.generatedClient));
export const WRAPPERS = new Set(allFacts((it) => it.wrappers));
export const UNIT_OF_WORK = new Set(allFacts((it) => it.unitOfWork));

export function handleKindOf(
  packageName: string | undefined,
  name: string,
): HandleKind | undefined {
  const { handles } = describedPackage(packageName);
  return (['table', 'database'] as const).find((kind) => handles?.[kind]?.test(name));
}

/** The generated client that a project's class of this name is, or wraps. */
export function generatedClientOf(
  className: string,
): { package: string; name: string } | undefined {
  if (!GENERATED_CLIENTS.has(className) && !WRAPPERS.has(className)) return undefined;
  for (const [packageName, { generatedClient: name, wrappers }] of PACKAGES)
    if (name && (name === className || wrappers?.includes(className)))
      return { package: packageName, name };
  return undefined;
}

export function holdsConnection({ decorators }: Decorated): boolean {
  return decorators.some(({ package: from, name }) =>
    describedPackage(from).connectionHolders?.includes(name),
  );
}

export function takesConnection(packageName: string): boolean {
  return describedPackage(packageName).takesConnection ?? false;
}
