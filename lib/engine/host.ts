import type { FileSystemHost } from 'ts-morph';
import type { FileSystem, ImportResolver, Source } from '../static/project/types';

/** What differs between a scan of the disk and one in memory. */
export interface Host {
  readonly fs: FileSystem;
  readonly resolve: ImportResolver;
  readSource(file: string): Source;
  /** What ts-morph reads in place of the disk. */
  morphFileSystem?(): FileSystemHost;
  /** Every file below the directory that has a library's extension. */
  libraryFilesIn(directory: string): readonly string[];
  digest(text: string): string;
}
