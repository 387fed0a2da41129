import { isLibraryFile } from '../../libraries/aspects/files';
import { memoize } from '../../model/collections';
import type { Disk } from '../../static/project/snapshot';
import type { ImportResolver } from '../../static/project/types';
import { filesBelow } from '../../static/project/files-below';
import { digestOf } from '../../static/project/digest';
import { createProject } from '../parse/morph-project';
import type { Host } from './plan';

/** Texts to use in place of what the disk holds, by absolute path. */
export type Overlay = ReadonlyMap<string, string>;

export function createDiskHost(disk: Disk, resolve: ImportResolver, overlay?: Overlay): Host {
  return {
    fs: {
      ...disk,
      readText: (file) => overlay?.get(file) ?? disk.readText(file),
    },
    resolve,
    readSource(file) {
      const text = overlay?.get(file);
      return text === undefined ? disk.readSource(file) : { text };
    },
    createProject,
    libraryFilesIn: memoize((directory: string) => filesBelow(disk, directory, isLibraryFile)),
    digest: digestOf,
  };
}
