import { isUndefined, propertyOf, stringOf, type Value } from '../codebase/value';

/** A string token, or a package's class. Undefined where the arguments do not tell. */
export type TokenSpec = string | readonly [packageName: string, exportName: string] | undefined;

export interface LibraryModule {
  readonly global?: boolean;
  readonly exports: readonly TokenSpec[];
  /** What its providers take from elsewhere in the app. */
  readonly needs?: TokenSpec;
  /** The options are computed, so `exports` are only the usual ones. */
  readonly assumed?: boolean;
}

export type Describe<Result> = (args: readonly Value[]) => Result;

/** What is known of a package without reading it. A test holds this against the real packages. */
export interface Library {
  /** Classes that can only be injected if some module provides them. */
  readonly classes?: readonly string[];
  /** Classes that cannot be built without a string token. */
  readonly needs?: Readonly<Record<string, string>>;
  /** Exports that are string tokens. */
  readonly constants?: Readonly<Record<string, string>>;
  /** Classes it passes on, with the package that declares them. */
  readonly reexports?: Readonly<Record<string, string>>;
  /** Functions that compute a token, and decorators that inject one. */
  readonly tokens?: Readonly<Record<string, Describe<TokenSpec>>>;
  /** By `Class` or `Class.method`. */
  readonly modules?: Readonly<Record<string, Describe<LibraryModule>>>;
}

export function entryOf<Entry>(
  table: Readonly<Record<string, Entry>> | undefined,
  key: string,
): Entry | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** True also when it cannot be known, since a module that may be global may satisfy anyone. */
export function mayBeOn(
  options: Value | undefined,
  key: string,
  byDefault: boolean = false,
): boolean {
  const value = propertyOf(options, key);
  return isUndefined(value) ? byDefault : value.kind !== 'primitive' || Boolean(value.value);
}

/** The elements of an array that may be left out. What stands for several is unknown. */
export function elementsOf(list: Value | undefined): Value[] {
  if (!list || isUndefined(list)) return [];
  if (list.kind !== 'array') return [{ kind: 'unknown' }];
  return list.items.map(({ value, spread }) => (spread ? { kind: 'unknown' } : value));
}

/** An optional name: the fallback when it is left out, undefined when it is computed. */
export function nameOr(fallback: string, value: Value | undefined): string | undefined {
  return !value || isUndefined(value) ? fallback : stringOf(value);
}

/** A module that is set up the same way by `method` and `methodAsync`. */
export function withAsync(
  method: string,
  describe: Describe<LibraryModule>,
): Record<string, Describe<LibraryModule>> {
  return { [method]: describe, [`${method}Async`]: describe };
}
