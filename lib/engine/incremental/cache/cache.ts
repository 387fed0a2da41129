import * as path from 'node:path';
import type { Diagnosis } from '../../../model/report';
import { absolutePath } from '../../../static/project/disk';
import type { Disk } from '../../../static/project/snapshot';
import type { ScanOptions } from '../../config/options';
import { digestOf } from '../../../static/project/digest';
import { cacheFolderOf } from './folder';
import { stillHolds } from './files-read';
import type { FilesRead } from './files-read';
import { readPack, touchPack, writePack } from './pack';
import type { Pack } from './pack';
import { toolStamp } from './stamp';

/** What earlier runs with the same options left on the disk. */
export interface Cache {
  /** Each file's result. */
  readonly files: Pack;
  /** The last diagnosis, if all that was read for it still reads the same. */
  recall(disk: Disk): Diagnosis | undefined;
  keep(diagnosis: Diagnosis, filesRead: FilesRead): void;
}

/** Undefined when the cache is off, or has nowhere to be. */
export function openCache(root: string, options: ScanOptions): Cache | undefined {
  const stamp = options.cache === false ? undefined : toolStamp();
  const request = stamp && requestOf(root, options);
  const folder = request && cacheFolderOf(root);
  if (!folder) return undefined;

  const packOf = (kind: string, madeFrom = ''): Pack => ({
    file: path.join(folder, `${digestOf(request).slice(0, 32)}.${kind}`),
    seal: [stamp, request, kind, madeFrom].join('\n'),
  });
  const files = packOf('files');
  // A pack for each kind, so that an app's boot, its page and the command line keep their own.
  const heard = options.container ?? options.containerFailure;
  const parts = [heard && 'container', options.traces && 'traces', options.env && 'env'].filter(
    Boolean,
  );
  const report = packOf(['report', ...parts].join('-with-'), heard && JSON.stringify(heard));

  return {
    files,
    recall(disk) {
      const entries = readPack(report);
      const read = (key: string): unknown => JSON.parse(String(entries.get(key)));
      if (entries.size === 0 || !stillHolds(read('filesRead') as FilesRead, disk)) return undefined;
      [report, files].forEach(touchPack);
      return read('diagnosis') as Diagnosis;
    },
    keep: (diagnosis, filesRead) =>
      writePack(report, [
        ['filesRead', Buffer.from(JSON.stringify(filesRead))],
        ['diagnosis', Buffer.from(JSON.stringify(diagnosis))],
      ]),
  };
}

/** Undefined for options that JSON cannot tell apart from others, such as a `RegExp` for a rule. */
function requestOf(root: string, options: ScanOptions): string | undefined {
  const { configFile, overrides, project, monorepo } = options;
  if (!isPlainData(overrides)) return undefined;
  const config = configFile === undefined ? undefined : absolutePath(configFile);
  return JSON.stringify([root, config, overrides ?? {}, project, monorepo !== false]);
}

function isPlainData(value: unknown, depth = 0): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object') return ['string', 'boolean', 'undefined'].includes(typeof value);
  if (value === null) return true;
  const isPlain = /^\[object (Object|Array)\]$/.test(Object.prototype.toString.call(value));
  return isPlain && depth < 20 && Object.values(value).every((one) => isPlainData(one, depth + 1));
}
