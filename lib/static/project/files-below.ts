import { childOf } from './paths';
import type { FileSystem } from './types';

/** The wanted files below the directory. Hidden folders and linked ones are not entered. */
export function filesBelow(
  fs: FileSystem,
  directory: string,
  isWanted: (file: string) => boolean,
): string[] {
  try {
    return fs.list(directory).flatMap(({ name, kind }) => {
      const path = childOf(directory, name);
      if (name.startsWith('.') || name === 'node_modules') return [];
      if (kind === 'directory') return filesBelow(fs, path, isWanted);
      return isWanted(path) && fs.isFile(path) ? [path] : [];
    });
  } catch {
    // A folder that cannot be read.
    return [];
  }
}
