import { types } from 'node:util';
import type { Nest } from './nest-types';
import { dataOf, isObject, textOf } from './reflection';

/** Where a class or symbol is exported from. */
export interface Origin {
  readonly exportName: string;
  /** Absent for the project's own. */
  readonly package?: string;
  /** Absolute, without extension. Empty for a package's. */
  readonly file: string;
}

export type LoadedFiles = Iterable<readonly [file: string, exports: unknown]>;

// swc and bundlers export through getters. One that only returns a variable runs no code.
const PLAIN_GETTER = /^(function ?\w*\(\) ?\{\s*return [\w$]+;?\s*\}|\(\) ?=> ?[\w$]+)$/;

export function* requiredFiles(): LoadedFiles {
  for (const file of Object.keys(require.cache)) {
    if (!file.endsWith('.json')) yield [file, dataOf(require.cache[file], 'exports')];
  }
}

/** A required file that exports the class under its own name. */
export function fileExporting(value: unknown): string | undefined {
  if (typeof value !== 'function') return undefined;
  const name = String(dataOf(value, 'name'));
  return [...requiredFiles()].find(([, exports]) => ownExport(exports, name) === value)?.[0];
}

/** Indexes what the loaded files export. Nothing is loaded for it. */
export function findOrigins(nest: Nest, loaded: LoadedFiles): ReadonlyMap<unknown, Origin> {
  const origins = new Map<unknown, Origin>();
  const files = [...loaded].map(([file, exports]) => ({ file, exports, name: packageOf(file) }));
  // An app that is itself installed as a package is still the project.
  const root = nest.modules[0]?.metatype;
  const rootName = String(dataOf(root, 'name'));
  const ownPackage = files.find(({ exports }) => ownExport(exports, rootName) === root)?.name;

  const note = (exports: unknown, file: string, name: string | undefined): void => {
    if (!isObject(exports) || types.isProxy(exports)) return;
    const packageName = name === ownPackage ? undefined : name;
    for (const exportName of Object.getOwnPropertyNames(exports)) {
      const value = ownExport(exports, exportName);
      if (typeof value !== 'function' && typeof value !== 'symbol') continue;

      const known = origins.get(value);
      const origin = { exportName, package: packageName, file: packageName ? '' : stem(file) };
      if (!known || rankOf(origin, value) > rankOf(known, value)) origins.set(value, origin);
    }
  };
  // As ES modules these two are in no cache, and their classes must always be recognised.
  note({ ...nest.common }, '', '@nestjs/common');
  note({ ...nest.core }, '', '@nestjs/core');
  for (const { file, exports, name } of files) note(exports, file, name);
  return origins;
}

/** How likely the file is to declare the value, rather than to pass it on. */
function rankOf({ exportName, package: owner, file }: Origin, value: unknown): number {
  // A project's file may pass a library's class on; a library never exports the project's.
  const isLibrary = owner !== undefined;
  const isAlias = exportName !== dataOf(value, 'name');
  return 4 * Number(isLibrary) - 2 * Number(isAlias) - Number(file.endsWith('/index'));
}

function ownExport(exports: unknown, name: string): unknown {
  if (!isObject(exports) || types.isProxy(exports)) return undefined;
  try {
    const { value, get } = Object.getOwnPropertyDescriptor(exports, name) ?? {};
    return get && PLAIN_GETTER.test(textOf(get)) ? get() : value;
  } catch {
    // The file is still loading, so the variable has no value yet.
    return undefined;
  }
}

function packageOf(file: string): string | undefined {
  const match = /.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(file);
  return match?.[1]?.replace('\\', '/');
}

function stem(file: string): string {
  return file.replaceAll('\\', '/').replace(/\.[cm]?[jt]sx?$/, '');
}
