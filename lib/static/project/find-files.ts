import { diskFileSystem } from './disk';
import { type FileGlobs, selectSources, selectSpecs } from './globs';
import { createReader } from './reader';
import type { FileSystem, Warn } from './types';
import { walk } from './walk';

interface FindOptions {
  readonly fs?: FileSystem;
  readonly warn?: Warn;
  /** The root that the import resolver was given, so that both name a linked file alike. */
  readonly workspaceRoot?: string;
}

/** The files that `include` and `exclude` leave, sorted. */
export function findSourceFiles(
  root: string,
  globs: FileGlobs = {},
  { fs = diskFileSystem, warn, workspaceRoot }: FindOptions = {},
): string[] {
  return walk(createReader(fs, warn), root, selectSources(root, globs), workspaceRoot);
}

export function findSpecFiles(
  root: string,
  globs: FileGlobs,
  { fs = diskFileSystem, warn, workspaceRoot }: FindOptions,
): string[] {
  return walk(createReader(fs, warn), root, selectSpecs(root, globs), workspaceRoot);
}
