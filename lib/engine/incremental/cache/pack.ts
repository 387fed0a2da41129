// A pack is one file of the cache: its entries, each as `key<tab>length<newline>bytes`, then a
// checksum that also covers the seal. It is used whole or not at all, and no fault in it reaches
// the caller.
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { prune } from './folder';

export interface Pack {
  readonly file: string;
  /** What the entries were made by and for. Under another seal the pack reads as empty. */
  readonly seal: string;
}

/** A key without tabs or line ends, and its value. */
export type Entry = readonly [key: string, value: Buffer];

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
    const lineEnd = body.indexOf('\n', tab);
    if (tab < 0 || lineEnd < 0) break;
    const end = lineEnd + 1 + Number(body.toString('latin1', tab + 1, lineEnd));
    entries.set(body.toString('utf8', start, tab), body.subarray(lineEnd + 1, end));
    start = end;
  }
  return entries;
}

/** Replaces the pack in one step, so that a run beside this one sees the old one or the new. */
export function writePack({ file, seal }: Pack, entries: Iterable<Entry>): void {
  const temporary = `${file}.${randomUUID()}.tmp`;
  quietly(() => {
    const body = Buffer.concat(
      [...entries].flatMap(([key, value]) => [Buffer.from(`${key}\t${value.length}\n`), value]),
    );
    const checksum = createHash('sha256').update(seal).update(body).digest('hex');
    // It holds the project's string literals, and so its secrets.
    fs.writeFileSync(temporary, body, { flag: 'wx', mode: 0o600 });
    fs.appendFileSync(temporary, checksum);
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
