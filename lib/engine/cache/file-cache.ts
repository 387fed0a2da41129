import { memoize, once } from '../../model/collections';
import type { FileResult } from '../walk/file-result';
import type { ResultStore } from '../walk/file-results';
import { digestOf, digestOfSource } from './digest';
import { readPack, touchPack, writePack } from './pack';
import type { Entry, Pack } from './pack';

export interface FileCache extends ResultStore {
  /** Keeps the results that this scan used, and no others. */
  save(): void;
}

export function openFileCache(pack: Pack): FileCache {
  const stored = once(() => readPack(pack));
  const used = new Map<string, Buffer | FileResult>();
  const digestOfExaminer = memoize(digestOf);
  let isChanged = false;

  function* entries(): Generator<Entry> {
    for (const [key, value] of used) {
      yield [key, Buffer.isBuffer(value) ? value : JSON.stringify(value)];
    }
  }

  return {
    resultOf(file, source, examinerKey, compute) {
      const key = digestOf(`${digestOfExaminer(examinerKey)}\n${digestOfSource(source)}\n${file}`);
      const json = stored().get(key);
      if (json) {
        used.set(key, json);
        return JSON.parse(json.toString()) as FileResult;
      }
      const result = compute();
      if (!result.volatile) {
        used.set(key, result);
        isChanged = true;
      }
      return result;
    },
    save: () => (isChanged ? writePack(pack, entries()) : touchPack(pack)),
  };
}
