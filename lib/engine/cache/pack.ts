// A pack is one file of the cache: a line for each entry, `key<tab>JSON`, then a checksum of them
// that also covers the seal. It is used whole or not at all, and no fault in it reaches the caller.
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { prune } from './folder';

export interface Pack {
  readonly file: string;
  /** What the entries were made by and for. Under another seal the pack reads as empty. */
  readonly seal: string;
}

/** A key without tabs or line ends, and its value as JSON. */
export type Entry = readonly [key: string, json: Buffer | string];

const CHECKSUM_LENGTH = 64;

export function readPack({ file, seal }: Pack): Map<string, Buffer> {
  const entries = new Map<string, Buffer>();
  const content = readOwnFile(file);
  if (!content) return entries;
  const body = content.subarray(0, -CHECKSUM_LENGTH);
  const checksum = createHash('sha256').update(seal).update(body).digest('hex');
  if (checksum !== content.toString('latin1', body.length)) return entries;
  for (let start = 0; start < body.length;) {
    const tab = body.indexOf('\t', start);
    const end = body.indexOf('\n', tab);
    if (tab < 0 || end < 0) break;
    entries.set(body.toString('utf8', start, tab), body.subarray(tab + 1, end));
    start = end + 1;
  }
  return entries;
}

/** Replaces the pack in one step, so that a run beside this one sees the old one or the new. */
export function writePack({ file, seal }: Pack, entries: Iterable<Entry>): void {
  const temporary = `${file}.${randomUUID()}.tmp`;
  quietly(() => {
    // It holds the project's string literals, and so its secrets.
    const descriptor = fs.openSync(temporary, 'wx', 0o600);
    try {
      const checksum = createHash('sha256').update(seal);
      for (const [key, json] of entries) {
        const line =
          typeof json === 'string'
            ? Buffer.from(`${key}\t${json}\n`)
            : Buffer.concat([Buffer.from(`${key}\t`), json, Buffer.from('\n')]);
        checksum.update(line);
        fs.writeFileSync(descriptor, line);
      }
      fs.writeFileSync(descriptor, checksum.digest('hex'));
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, file);
  });
  quietly(() => fs.rmSync(temporary, { force: true }));
  quietly(() => prune(path.dirname(file)));
}

/** Keeps the pack from being pruned as unused. */
export function touchPack({ file }: Pack): void {
  quietly(() => fs.lutimesSync(file, new Date(), new Date()));
}

/** What another user put there could say anything. */
function readOwnFile(file: string): Buffer | undefined {
  return quietly(() => {
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    const isOwn = stats?.isFile() && stats.uid === (process.getuid?.() ?? stats.uid);
    return isOwn ? fs.readFileSync(file) : undefined;
  });
}

function quietly<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
