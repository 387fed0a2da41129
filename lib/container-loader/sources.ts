import * as path from 'node:path';
import { once } from '../model/collections';
import { ScanError } from '../model/errors';
import { absolutePath, diskFileSystem } from '../static/project/disk';
import { createResolver } from '../static/project/resolver';
import { isTypeScript, type Build } from './build';
import { createSwcCompiler } from './compile-swc';
import { createTscCompiler } from './compile-tsc';
import { loadedImportsIn } from './import-order';
import { readTypeScriptSetup } from './typescript-setup';

/** The project's source files, for the hooks of both module systems. */
export interface Sources {
  /** Where an import in one of the project's files leads, if to its source or through an alias. */
  resolve(specifier: string, from: string): string | undefined;
  /** The code to run. Refuses a file that starts the app. */
  codeOf(file: string): string;
  importsOf(file: string): readonly string[];
}

export function createSources(build: Build): Sources {
  const resolve = createResolver(diskFileSystem, build.projectRoot);
  const setup = once(() => readTypeScriptSetup(build));
  const compile = once(() => createSwcCompiler(build) ?? createTscCompiler(build, setup()));
  const entryFiles = build.entryFiles.map(diskFileSystem.realPath);

  return {
    resolve(specifier, from) {
      if (!isTypeScript(from)) return undefined;
      const target = resolve(specifier, absolutePath(from));
      if (target.kind === 'file' && isTypeScript(target.file))
        return diskFileSystem.realPath(target.file);
      // An alias may also lead to JSON or JavaScript, which the source scan does not follow.
      return target.kind === 'package' ? undefined : setup().resolveAsset(specifier, from);
    },
    codeOf(file) {
      if (entryFiles.includes(absolutePath(file))) {
        const name = path.relative(build.projectRoot, file);
        throw new ScanError(
          `The app's modules import ${name}, and loading that would start the app.`,
        );
      }
      return compile()(absolutePath(file));
    },
    importsOf: (file) => loadedImportsIn(setup().ts, compile()(file)),
  };
}

export function isPath(specifier: string): boolean {
  return /^\.\.?([\\/]|$)/.test(specifier) || path.isAbsolute(specifier);
}
