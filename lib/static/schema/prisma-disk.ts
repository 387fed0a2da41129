import { childOf } from '../project/paths';
import type { FileSystem } from '../project/types';

/** Every `.prisma` file below the directory. Hidden folders and linked ones are not entered. */
export function prismaFilesIn(fs: FileSystem, directory: string): string[] {
  try {
    return fs.list(directory).flatMap(({ name, kind }) => {
      const path = childOf(directory, name);
      if (name.startsWith('.') || name === 'node_modules') return [];
      if (kind === 'directory') return prismaFilesIn(fs, path);
      return name.endsWith('.prisma') && fs.isFile(path) ? [path] : [];
    });
  } catch {
    // A folder that cannot be read.
    return [];
  }
}
