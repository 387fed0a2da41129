import { diskFileSystem, readSource } from './disk';
import type { KeptReads } from './kept-reads';
import { memoryFileSystem } from './memory';
import { childOf, directoryOf, nameOf } from './paths';
import type { Disk } from './snapshot';

/** The disk as it would be with these texts saved, by absolute path. Their folders need not exist. */
export function diskWith(documents: ReadonlyMap<string, string>, kept?: KeptReads): Disk {
  const disk = { ...diskFileSystem, readSource, ...kept };
  if (documents.size === 0) return disk;
  const open = memoryFileSystem(Object.fromEntries(documents));

  function realPath(path: string): string {
    const isOpen = open.isFile(path) || open.isDirectory(path);
    if (!isOpen || disk.isFile(path) || disk.isDirectory(path)) return disk.realPath(path);
    return childOf(realPath(directoryOf(path)), nameOf(path));
  }

  return {
    realPath,
    isFile: (path) => open.isFile(path) || disk.isFile(path),
    isDirectory: (path) => open.isDirectory(path) || disk.isDirectory(path),
    readText: (file) => open.readText(file) ?? disk.readText(file),
    readSource(file) {
      const text = open.readText(file);
      return text === undefined ? disk.readSource(file) : { text };
    },
    list(directory) {
      const saved = disk.list(directory);
      const added = open.list(directory).filter((one) => !saved.some((s) => s.name === one.name));
      return added.length > 0 ? [...saved, ...added] : saved;
    },
  };
}
