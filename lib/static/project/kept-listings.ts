import type * as fs from 'node:fs';
import { diskFileSystem, statOf } from './disk';
import type { DirectoryEntry, FileSystem } from './types';

/** The coarsest clock of a file system. A second change within one tick leaves the same time. */
const TICK_MS = 2000;

/** The disk's `list`, which reads a folder again only if its times say that it has changed. */
export function keepingListings(): FileSystem['list'] {
  const kept = new Map<string, { stats: fs.Stats; entries: readonly DirectoryEntry[] }>();
  return (directory) => {
    const stats = statOf(directory);
    const last = kept.get(directory);
    if (
      stats &&
      last?.stats.ino === stats.ino &&
      last.stats.ctimeMs === stats.ctimeMs &&
      last.stats.mtimeMs === stats.mtimeMs
    )
      return last.entries;
    const isSettled = stats && Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs) > TICK_MS;
    const entries = diskFileSystem.list(directory);
    if (isSettled) kept.set(directory, { stats, entries });
    else kept.delete(directory);
    return entries;
  };
}
