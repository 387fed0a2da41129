import type * as Yaml from 'yaml';
import { memoize, memoizeWeakly } from '../../model/collections';
import { messageOf } from '../../model/errors';
import { isRecord, type JsonObject, parseJson } from './json';
import type { FileSystem, Warn } from './types';

/** Reads each of a project's settings files once, and says which ones it cannot understand. */
export interface Reader {
  readonly fs: FileSystem;
  readonly warn: Warn;
  /** The object in a JSON or YAML file. Undefined when the file is absent or malformed. */
  readonly read: (file: string) => JsonObject | undefined;
}

export function createReader(fs: FileSystem, warn: Warn = () => {}): Reader {
  const read = memoize((file: string) => {
    const text = fs.readText(file);
    if (text === undefined) {
      if (fs.isFile(file)) warn(`${file} was ignored: it cannot be read.`);
      return undefined;
    }
    if (text.trim() === '') return {};
    const parsed = /\.ya?ml$/.test(file) ? parseYaml(text) : parseJson(text);
    if ('value' in parsed && isRecord(parsed.value)) return parsed.value;
    warn(`${file} was ignored: ${'error' in parsed ? parsed.error : 'it holds no object'}.`);
    return undefined;
  });
  return { fs, warn, read };
}

/** Makes a lookup that is computed once for each reader and path. */
export function perReader<Result>(
  compute: (reader: Reader, path: string) => Result,
): (reader: Reader, path: string) => Result {
  const lookupOf = memoizeWeakly((reader: Reader) =>
    memoize((path: string) => compute(reader, path)),
  );
  return (reader, path) => lookupOf(reader)(path);
}

function parseYaml(text: string): { value: unknown } | { error: string } {
  // Slow to load, and only pnpm workspaces need it.
  const { parse } = require('yaml') as typeof Yaml;
  try {
    return { value: parse(text.replace(/\r\n?/g, '\n'), { logLevel: 'error', merge: true }) ?? {} };
  } catch (error) {
    return { error: messageOf(error).replace(/:?\n[^]*/, '') };
  }
}
