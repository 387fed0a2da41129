import * as fs from 'node:fs';
import * as path from 'node:path';
import { messageOf } from '../../model/errors';
import { writeAtomically } from './atomic-write';
import { type DecodedText, decodeText, encodeText, type Encoding } from './encoding';
import { SOURCE_FILE, withSlashes } from './paths';
import type { DirectoryEntry, FileSystem, Source } from './types';

const MAX_SOURCE_MEGABYTES = 5;
const MEGABYTE = 1024 * 1024;

export function absolutePath(written: string): string {
  return fromNative(path.resolve(written));
}

export function readEncoded(file: string): DecodedText {
  return decodeText(fs.readFileSync(file));
}

export function writeEncoded(file: string, text: string, encoding: Encoding): void {
  writeAtomically(file, encodeText(text, encoding));
}

/** The text of a source file, or the warning that says why it is left out. */
export function readSource(file: string): Source {
  const skip = (reason: string): { skipped: string } => ({
    skipped: `${file} was skipped: ${reason}.`,
  });
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile()) return skip('it is not a regular file');
    if (stats.size > MAX_SOURCE_MEGABYTES * MEGABYTE) {
      const size = (Math.ceil((stats.size / MEGABYTE) * 10) / 10).toFixed(1);
      return skip(`it is ${size} MB, over the limit of ${MAX_SOURCE_MEGABYTES} MB`);
    }
    const { text } = readEncoded(file);
    return isBinary(text) ? skip('it is not text in UTF-8, UTF-16 or a code page') : { text };
  } catch (error) {
    return skip(`it cannot be read (${messageOf(error)})`);
  }
}

/** MPEG video is also saved as `.ts`. A stray NUL in a string literal is not enough. */
function isBinary(text: string): boolean {
  return text.slice(0, 4096).split('\0').length > 8;
}

export const diskFileSystem: FileSystem = {
  readText(file) {
    if (SOURCE_FILE.test(file)) {
      const source = readSource(file);
      return 'text' in source ? source.text : undefined;
    }
    try {
      return statOf(file)?.isFile() ? readEncoded(file).text : undefined;
    } catch {
      return undefined;
    }
  },
  isFile: (file) => statOf(file)?.isFile() ?? false,
  isDirectory: (directory) => statOf(directory)?.isDirectory() ?? false,
  realPath(written) {
    try {
      return fromNative(fs.realpathSync.native(written));
    } catch {
      return written;
    }
  },
  list(directory) {
    const entries: DirectoryEntry[] = [];
    for (const entry of entriesIn(directory)) {
      const { name } = entry;
      if (entry.isFile()) entries.push({ name, kind: 'file' });
      else if (entry.isDirectory()) entries.push({ name, kind: 'directory' });
      else if (entry.isSymbolicLink()) entries.push({ name, kind: 'link' });
    }
    return entries;
  },
};

/** Throws only for a directory that is there and cannot be read. */
function entriesIn(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch (error) {
    if (statOf(directory)?.isDirectory()) throw error;
    return [];
  }
}

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // A link loop, a file where a directory should be, or a name the system refuses.
    return undefined;
  }
}

/** Elsewhere than on Windows a backslash is part of a name. */
function fromNative(native: string): string {
  return path.sep === '\\' ? withSlashes(native) : native;
}
