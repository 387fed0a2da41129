import type { LoadedFiles } from '../runtime/origins';
import type { CompilerSettings } from '../static/project/types';

/** What it takes to compile the app as its own build does. Serialisable. */
export interface Build {
  readonly projectRoot: string;
  /** The folder of the nearest `package.json`, where the build and the app are started. */
  readonly packageRoot: string;
  readonly compiler: CompilerSettings;
  readonly rootFile: string;
  /** These start the app. They are compiled to see their imports, and never run. */
  readonly entryFiles: readonly string[];
}

/** Gives the JavaScript of a TypeScript file. Nothing is written to disk. */
export type Compile = (file: string) => string;

/** Runs the project's TypeScript in this process. */
export interface SourceLoader {
  /** What a file imports as it loads, in order. Imports of types are gone by then. */
  importsOf(file: string): Promise<readonly string[]>;
  /** As it runs, with an inline source map. */
  codeOf(file: string): Promise<string>;
  load(specifier: string, from: string): Promise<unknown>;
  /** The loaded files that `require.cache` does not list. */
  imported(): Promise<LoadedFiles>;
}

export const TYPESCRIPT_EXTENSIONS = ['.ts', '.tsx', '.cts', '.mts'];

export function isTypeScript(file: string): boolean {
  return /(?<!\.d)\.([cm]?ts|tsx)$/.test(file);
}
