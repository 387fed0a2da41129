// For descriptions: the usual shapes of a library's modules.
import { mayBeOn } from './arguments';
import type { Describe, LibraryModule, TokenSpec } from './aspects/wiring';

type Modules = Record<string, Describe<LibraryModule>>;

/** `global` may name the option that makes it so. */
export function gives(
  exports: readonly TokenSpec[],
  global?: boolean | string,
): Describe<LibraryModule> {
  return ([options]) => ({
    exports,
    global: typeof global === 'string' ? mayBeOn(options, global) : global,
  });
}

/** A module that is set up the same way by `method` and `methodAsync`. */
export function withAsync(method: string, describe: Describe<LibraryModule>): Modules {
  return { [method]: describe, [`${method}Async`]: describe };
}

/** A module that exports the same tokens bare and through `method`, where it can be made global. */
export function bareOr(
  module: string,
  method: string,
  exports: readonly TokenSpec[],
  global?: boolean | string,
): Modules {
  return { [module]: gives(exports), ...withAsync(`${module}.${method}`, gives(exports, global)) };
}

export function classesOf(packageName: string, names: readonly string[]): TokenSpec[] {
  return names.map((name) => [packageName, name]);
}
