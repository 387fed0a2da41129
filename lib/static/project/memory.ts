import { ancestorsOf, directoryOf, nameOf } from './paths';
import type { DirectoryEntry, FileSystem } from './types';

/** The keys are absolute paths. */
export function memoryFileSystem(files: Readonly<Record<string, string>>): FileSystem {
  const texts = new Map(Object.entries(files));
  const directories = new Map<string, Map<string, DirectoryEntry>>();
  for (const file of texts.keys()) {
    let entry: DirectoryEntry = { name: nameOf(file), kind: 'file' };
    for (const directory of ancestorsOf(directoryOf(file))) {
      const entries = directories.get(directory) ?? new Map<string, DirectoryEntry>();
      directories.set(directory, entries.set(entry.name, entry));
      entry = { name: nameOf(directory), kind: 'directory' };
    }
  }
  return {
    readText: (path) => texts.get(path)?.replace(/^\uFEFF/, ''),
    isFile: (path) => texts.has(path),
    isDirectory: (path) => directories.has(path),
    realPath: (path) => path,
    list: (directory) => [...(directories.get(directory)?.values() ?? [])],
  };
}
