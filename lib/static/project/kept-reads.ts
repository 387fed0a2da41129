import type * as fs from 'node:fs';
import { diskFileSystem, readSource, statOf } from './disk';
import type { Disk } from './snapshot';

/** The coarsest clock of a file system. A second change within one tick leaves the same time. */
const TICK_MS = 2000;

export type KeptReads = Pick<Disk, 'list' | 'readSource'>;

/** Reads a folder or a source again only if its times say that it has changed. */
export function keepingReads(): KeptReads {
  return { list: keeping(diskFileSystem.list), readSource: keeping(readSource) };
}

function keeping<Content>(read: (path: string) => Content): (path: string) => Content {
  const kept = new Map<string, { stats: fs.Stats; content: Content }>();
  return (path) => {
    const stats = statOf(path);
    const last = kept.get(path);
    if (
      stats &&
      last?.stats.ino === stats.ino &&
      last.stats.ctimeMs === stats.ctimeMs &&
      last.stats.mtimeMs === stats.mtimeMs
    )
      return last.content;
    const isSettled = stats && Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs) > TICK_MS;
    const content = read(path);
    if (isSettled) kept.set(path, { stats, content });
    else kept.delete(path);
    return content;
  };
}
