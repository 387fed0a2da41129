import type { AppModel } from '../model/app-model';
import { ValidationError } from '../model/errors';
import type { Diagnosis, Report } from '../model/report';
import { absolutePath, diskFileSystem } from '../static/project/disk';
import { diskWith } from '../static/project/documents';
import { keepingReads } from '../static/project/kept-reads';
import { createSnapshot, type Disk } from '../static/project/snapshot';
import type { ScanOptions } from './config/options';
import { openCache } from './incremental/cache/cache';
import type { DiskScanner } from './scan-disk';

/** How long a scan that can be cancelled keeps the thread before it lets events in. */
const TURN_MS = 10;

export interface RescanOptions {
  /** Replaces the container of the options for this scan. */
  readonly container?: AppModel;
  /** @internal */
  readonly containerFailure?: ScanOptions['containerFailure'];
  /** @internal */
  readonly comparison?: ScanOptions['comparison'];
  /** A promise that no other source was saved since the last call, so none is read again. */
  readonly changedFiles?: readonly string[];
  /** Rejects the scan with the signal's reason. The next one uses what it got done. */
  readonly signal?: AbortSignal;
  /** Texts that stand in front of the disk and the documents, for this scan alone. */
  readonly overlay?: Documents;
  /** @internal Hears of each file and folder before the scan reads it or looks for it. */
  readonly onRead?: (path: string) => void;
}

/** A long-lived scan, which does again only what an edit concerns. */
export interface Session {
  /** The open documents. */
  readonly documents: Documents;
  /** Later scans take this text for the file, which need not exist, until it is closed. */
  setDocument(file: string, text: string): void;
  closeDocument(file: string): void;
  /** Scans the documents as they are at the call, once the earlier scans have ended. */
  scan(options?: RescanOptions): Promise<Diagnosis>;
}

/** A session whose documents last for one scan. */
export interface Scanner {
  scan(options?: RescanOptions): Promise<Diagnosis>;
}

/** Texts by path. */
type Documents = ReadonlyMap<string, string>;

export function scan(options: ScanOptions): Promise<Diagnosis> {
  return createSession(options).scan();
}

export function createSession(options: ScanOptions): Session {
  const open = new Map<string, string>();
  const keptReads = keepingReads();
  let scanDisk: DiskScanner | undefined;
  /** The only sources that may differ from what the scanner holds, if that is known. */
  let stale: Set<string> | undefined;
  let last: Promise<unknown> = Promise.resolve();

  async function scanNow(documents: Documents, rescan: RescanOptions): Promise<Diagnosis> {
    const startedAt = performance.now();
    const saved = rescan.changedFiles?.map((file) => absolutePath(file));
    stale = stale && saved && new Set([...stale, ...saved, ...documents.keys()]);
    rescan.signal?.throwIfAborted();
    const root = checkedDirectory(options.directory);
    const request = {
      ...options,
      container: rescan.container ?? options.container,
      containerFailure: rescan.containerFailure ?? options.containerFailure,
      comparison: rescan.comparison ?? options.comparison,
    };
    const disk = observed(diskWith(documents, stale && keptReads), rescan.onRead);
    const snapshot = createSnapshot(disk);
    // Once there is a scanner, the cache knows no more, and writing it would slow every rescan.
    const cache = scanDisk ? undefined : openCache(root, request);
    const recalled = !request.comparison && cache?.recall(snapshot);
    if (recalled) return withElapsed(recalled, Math.round(performance.now() - startedAt));

    // Loaded only now, so that an unchanged run pays for neither the engine nor the rules.
    scanDisk ??= (require('./scan-disk') as typeof import('./scan-disk')).createDiskScanner();
    const diagnosis = await scanDisk(
      { ...request, hasUnsavedTexts: documents.size > 0 },
      {
        root,
        disk,
        snapshot,
        startedAt,
        cache,
        changedFiles: stale,
        pause: rescan.signal && pauseFor(rescan.signal),
      },
    );
    stale = new Set(documents.keys());
    return diagnosis;
  }

  return {
    documents: open,
    setDocument: (file, text) => void open.set(absolutePath(file), text),
    closeDocument: (file) => void open.delete(absolutePath(file)),
    scan(rescan = {}) {
      const documents = new Map(open);
      rescan.overlay?.forEach((text, file) => documents.set(absolutePath(file), text));
      const next = last.then(() => scanNow(documents, rescan));
      last = next.catch(() => undefined);
      return next;
    },
  };
}

export function createScanner(options: ScanOptions): Scanner {
  return createSession(options);
}

function observed(disk: Disk, onRead: RescanOptions['onRead']): Disk {
  if (!onRead) return disk;
  const told =
    <Answer>(ask: (path: string) => Answer) =>
    (path: string): Answer => {
      onRead(path);
      return ask(path);
    };
  return {
    ...disk,
    list: told(disk.list),
    isFile: told(disk.isFile),
    readText: told(disk.readText),
    readSource: told(disk.readSource),
  };
}

function pauseFor(signal: AbortSignal): () => Promise<void> {
  let resumedAt = performance.now();
  return async () => {
    if (performance.now() - resumedAt > TURN_MS) {
      await new Promise((resolve) => setImmediate(resolve));
      resumedAt = performance.now();
    }
    signal.throwIfAborted();
  };
}

function checkedDirectory(directory: string): string {
  if (typeof directory !== 'string' || directory.trim() === '') {
    throw new ValidationError('The path to scan must be a non-empty string.');
  }
  const root = absolutePath(directory);
  if (diskFileSystem.isDirectory(root)) return root;
  const cause = diskFileSystem.isFile(root) ? 'is a file, not a directory' : 'does not exist';
  throw new ValidationError(`${root} ${cause}.`);
}

function withElapsed(diagnosis: Diagnosis, elapsedMs: number): Diagnosis {
  const timed = (report: Report): Report => ({ ...report, elapsedMs });
  const subProjects = diagnosis.subProjects?.map((one) => ({ ...one, result: timed(one.result) }));
  return { ...diagnosis, report: timed(diagnosis.report), ...(subProjects && { subProjects }) };
}
