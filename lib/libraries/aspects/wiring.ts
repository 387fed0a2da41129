import type { Codebase } from '../../static/codebase/declarations';
import type { Value } from '../../static/codebase/value';
import { describedPackage, entryOf } from '../packages';

/** What a package adds to the container. */
export interface WiringAspect {
  /** Classes that can only be injected if some module provides them. */
  readonly classes?: readonly string[];
  /** Exports that are string tokens. */
  readonly constants?: Readonly<Record<string, string>>;
  /** Classes it passes on, with the package that declares them. */
  readonly reexports?: Readonly<Record<string, string>>;
  /** Functions that compute a token, and decorators that inject one. `f().key` is a result's property. */
  readonly tokens?: Readonly<Record<string, Describe<TokenSpec>>>;
  /** By `Class` or `Class.method`. */
  readonly modules?: Readonly<Record<string, DescribeModule>>;
  /** Calls that import their first argument, under a condition. */
  readonly conditionalImports?: readonly string[];
  /** Calls that give modules their paths, from a tree of `path`, `module` and `children`. */
  readonly routeTrees?: readonly string[];
  /** Its undescribed modules provide their own tokens only, and wrap no other library's. */
  readonly keepsToItself?: boolean;
}

export type Describe<Result> = (args: readonly Value[]) => Result;

type DescribeModule = (args: readonly Value[], codebase: Codebase) => LibraryModule;

/** A string token, a package's class or the project's. Undefined where the arguments do not tell. */
export type TokenSpec =
  | string
  | readonly [packageName: string, exportName: string]
  | Extract<Value, { kind: 'class' }>
  | undefined;

export interface LibraryModule {
  readonly global?: boolean;
  readonly exports: readonly TokenSpec[];
  /** What its providers take from elsewhere in the app. */
  readonly needs?: TokenSpec;
  /** It also exports the classes that its async options have it provide. */
  readonly exportsOptionClasses?: boolean;
  /** The options are computed, so `exports` are only the usual ones. */
  readonly assumed?: boolean;
}

/** The package that declares what this one exports. */
export function homeOf(packageName: string, name: string): string {
  return entryOf(describedPackage(packageName).reexports, name) ?? packageName;
}

export function mustBeProvided(packageName: string | undefined, name: string): boolean {
  return describedPackage(packageName).classes?.includes(name) ?? false;
}

export function constantToken(packageName: string, name: string): string | undefined {
  return entryOf(describedPackage(packageName).constants, name);
}

export function computedToken(
  packageName: string,
  name: string,
  args: readonly Value[],
): TokenSpec {
  return entryOf(describedPackage(packageName).tokens, name)?.(args);
}

export function libraryModule(packageName: string, name: string): DescribeModule | undefined {
  return entryOf(describedPackage(packageName).modules, name);
}

export function importsConditionally(packageName: string, name: string): boolean {
  return describedPackage(packageName).conditionalImports?.includes(name) ?? false;
}

export function takesRouteTree(callee: Value | undefined): boolean {
  return (
    callee?.kind === 'library' &&
    !!describedPackage(callee.package).routeTrees?.includes(callee.path.join('.'))
  );
}

export function keepsToItself(packageName: string): boolean {
  return describedPackage(packageName).keepsToItself ?? false;
}
