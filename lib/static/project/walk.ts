import { messageOf } from '../../model/errors';
import type { Selection } from './globs';
import { childOf, comparePaths, isInside, resolvePath } from './paths';
import type { Reader } from './reader';
import type { DirectoryEntry, FileSystem } from './types';

/**
 * Gives each file one name, however it is reached: its real place, spelled from `root` when it is
 * in there. A file that is linked into `root` from outside keeps the link's name, as it does for
 * the compiler.
 */
export function createNamer(fs: FileSystem, root: string): (file: string) => string {
  const realRoot = fs.realPath(root);
  return (file) => {
    const real = fs.realPath(file);
    if (isInside(realRoot, real)) return root + real.slice(realRoot.length);
    return isInside(root, file) ? file : real;
  };
}

/** The selected files under `root`, sorted, each once, named as `createNamer(namingRoot)` does. */
export function walk(
  reader: Reader,
  root: string,
  selection: Selection,
  namingRoot = root,
): string[] {
  const { fs } = reader;
  const files = new Set<string>();
  const links: string[] = [];

  function search(start: string, take: (file: string) => void): void {
    const directories = [start];
    for (const directory of directories) {
      for (const { name, kind } of entriesOf(reader, directory)) {
        const path = childOf(directory, name);
        if (kind === 'link') links.push(path);
        else if (kind === 'directory' && selection.enters(path)) directories.push(path);
        else if (kind === 'file' && selection.takes(path)) take(path);
      }
    }
  }

  const name = createNamer(fs, namingRoot);
  const seen = new Set<string>();
  function takeLinked(file: string): void {
    const real = fs.realPath(file);
    if (!seen.has(real)) files.add(name(file));
    seen.add(real);
  }

  for (const start of selection.starts) {
    const directory = resolvePath(root, start);
    if (start !== '.' && fs.isFile(directory)) links.push(directory);
    else search(directory, name(directory) === directory ? (file) => files.add(file) : takeLinked);
  }

  // Each target is followed once, and never when it leads back up, so loops end.
  const followed = new Set<string>();
  const realRoot = fs.realPath(root);
  for (const link of links) {
    if (fs.isFile(link)) {
      if (selection.takes(link)) takeLinked(link);
    } else if (fs.isDirectory(link) && selection.enters(link)) {
      const target = fs.realPath(link);
      if (followed.has(target) || isInside(target, realRoot)) continue;
      followed.add(target);
      search(link, takeLinked);
    }
  }
  return [...files].sort(comparePaths);
}

function entriesOf({ fs, warn }: Reader, directory: string): DirectoryEntry[] {
  try {
    return fs.list(directory).toSorted((first, second) => comparePaths(first.name, second.name));
  } catch (error) {
    warn(`${directory} was skipped: it cannot be read (${messageOf(error)}).`);
    return [];
  }
}
