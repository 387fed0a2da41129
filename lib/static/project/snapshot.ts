import { memoize } from '../../model/collections';
import { diskFileSystem, readSource, SOURCE_FILE } from './disk';
import { childOf, directoryOf } from './paths';
import type { DirectoryEntry, FileSystem, Source } from './types';

/** Every question that a scan asks of the disk. */
export interface Disk extends FileSystem {
  readSource(file: string): Source;
}

/** The disk as one scan sees it: nothing is asked twice, nor what a listing has already told. */
export function createSnapshot(): Disk {
  const listed = new Map<string, DirectoryEntry['kind']>();
  const sourceOf = memoize(readSource);

  // Only the system can say that a name is absent, since it may ignore case or follow a link.
  const kindOf = (path: string): 'file' | 'directory' | undefined => {
    const kind = listed.get(path);
    return kind === 'link' ? undefined : kind;
  };
  const is = (kind: 'file' | 'directory', ask: (path: string) => boolean): Disk['isFile'] =>
    memoize((path) => (kindOf(path) ? kindOf(path) === kind : ask(path)));

  const realPath = memoize((path: string): string => {
    const parent = directoryOf(path);
    return kindOf(path)
      ? childOf(realPath(parent), path.slice(path.lastIndexOf('/') + 1))
      : diskFileSystem.realPath(path);
  });

  return {
    readSource: sourceOf,
    readText: memoize((file) => {
      if (!SOURCE_FILE.test(file)) return diskFileSystem.readText(file);
      const source = sourceOf(file);
      return 'text' in source ? source.text : undefined;
    }),
    isFile: is('file', diskFileSystem.isFile),
    isDirectory: is('directory', diskFileSystem.isDirectory),
    realPath,
    list: memoize((directory) => {
      const entries = diskFileSystem.list(directory);
      for (const { name, kind } of entries) listed.set(childOf(directory, name), kind);
      return entries;
    }),
  };
}
