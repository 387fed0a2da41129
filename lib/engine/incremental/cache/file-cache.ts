import { memoize, once } from '../../../model/collections';
import type { Source } from '../../../static/project/types';
import type { FileResult } from '../../parse/file-result';
import type { ResultStore } from '../file-results';
import { decode, encode } from './codec';
import { digestOf, digestOfSource } from '../../../static/project/digest';
import { readPack, touchPack, writePack } from './pack';
import type { Pack } from './pack';

export interface FileCache extends ResultStore {
  /** Keeps the results that this scan used, and no others. */
  save(): void;
}

export function openFileCache(pack: Pack): FileCache {
  const stored = once(() => readPack(pack));
  const used = new Map<string, Buffer>();
  const digestOfParser = memoize(digestOf);
  let isChanged = false;

  function keyOf(file: string, source: Source, parserKey: string): string {
    return `${digestOfParser(parserKey)} ${digestOfSource(source)} ${JSON.stringify(file)}`;
  }

  function keep(key: string, result: FileResult): void {
    try {
      used.set(key, encode(result));
      isChanged = true;
    } catch {
      // A custom rule's fix may hold anything. Its file is then parsed every time.
    }
  }

  return {
    resultOf(file, source, parserKey, compute) {
      const key = keyOf(file, source, parserKey);
      const bytes = stored().get(key);
      if (bytes) {
        used.set(key, bytes);
        return decode(bytes) as FileResult;
      }
      const result = compute();
      if (!result.volatile) keep(key, result);
      return result;
    },
    save: () => (isChanged ? writePack(pack, used) : touchPack(pack)),
  };
}
