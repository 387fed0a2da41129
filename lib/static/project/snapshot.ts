import { Answers } from '../../model/answers';
import { memoize } from '../../model/collections';
import { notedFileSystem } from './noted-file-system';
import { childOf, directoryOf, nameOf, SOURCE_FILE } from './paths';
import { contentOf } from './types';
import type { DirectoryEntry, FileSystem, Source } from './types';

/** Every question that a scan asks of the disk. */
export interface Disk extends FileSystem {
  readSource(file: string): Source;
}

export interface Snapshot extends Disk {
  sourcesRead(): Iterable<string>;
  /**
   * Reads the sources again, but for those known to be the same, and gives the ones that changed.
   * Undefined when the disk has changed in any other way, and the snapshot is of no more use.
   */
  renew(current: Disk, isSame: (file: string) => boolean): string[] | undefined;
}

type Kind = DirectoryEntry['kind'];

/** A name that no file system spells in another way, but for its case. */
const PLAIN_NAME = /^[\w.-]*\w$/;

/** The disk as one scan sees it: nothing is asked twice, nor what a listing has already told. */
export function createSnapshot(first: Disk): Snapshot {
  const listings = new Map<string, Map<string, DirectoryEntry | 'ambiguous'>>();
  const sources = new Map<string, Source>();
  let { readSource } = first;
  const answers = new Answers<FileSystem>(first);
  const disk = notedFileSystem(answers);
  const textOf = memoize(disk.readText);

  function sourceOf(file: string): Source {
    let source = sources.get(file);
    if (!source) sources.set(file, (source = readSource(file)));
    return source;
  }

  function readAgain(file: string): boolean {
    const source = readSource(file);
    const hasChanged = contentOf(source) !== contentOf(sourceOf(file));
    if (hasChanged) sources.set(file, source);
    return hasChanged;
  }

  const list = memoize((directory: string) => {
    const entries = disk.list(directory);
    const byName = new Map<string, DirectoryEntry | 'ambiguous'>();
    for (const entry of entries) {
      const name = entry.name.toLowerCase();
      byName.set(name, byName.has(name) ? 'ambiguous' : entry);
    }
    listings.set(directory, byName);
    return entries;
  });

  /** Imports try many names in one folder, and a listing answers for them all. */
  const tryListing = memoize((directory: string): void => {
    try {
      list(directory);
    } catch {
      // It may still be entered.
    }
  });

  /** Undefined where only the system can say: for a link, or a name in another case. */
  function kindOf(path: string): Exclude<Kind, 'link'> | 'absent' | undefined {
    const [directory, name] = [directoryOf(path), nameOf(path)];
    if (SOURCE_FILE.test(name)) tryListing(directory);
    const listing = listings.get(directory);
    const entry = listing?.get(name.toLowerCase());
    if (!entry) return listing && PLAIN_NAME.test(name) ? 'absent' : undefined;
    return entry !== 'ambiguous' && entry.name === name && entry.kind !== 'link'
      ? entry.kind
      : undefined;
  }

  const is = (wanted: Kind, ask: (path: string) => boolean): Disk['isFile'] =>
    memoize((path) => {
      const kind = kindOf(path);
      return kind ? kind === wanted : ask(path);
    });

  const realPath = memoize((path: string): string => {
    const kind = kindOf(path);
    if (!kind) return disk.realPath(path);
    return kind === 'absent' ? path : childOf(realPath(directoryOf(path)), nameOf(path));
  });

  return {
    list,
    realPath,
    isFile: is('file', disk.isFile),
    isDirectory: is('directory', disk.isDirectory),
    readSource: sourceOf,
    readText(file) {
      if (!SOURCE_FILE.test(file)) return textOf(file);
      const source = sourceOf(file);
      return 'text' in source ? source.text : undefined;
    },
    sourcesRead: () => sources.keys(),
    renew(current, isSame) {
      if (!answers.holdFor(current)) return undefined;
      answers.asker = current;
      ({ readSource } = current);
      return [...sources.keys()].filter((file) => !isSame(file) && readAgain(file));
    },
  };
}
