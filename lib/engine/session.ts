import type { AppModel } from '../model/app-model';
import { ValidationError } from '../model/errors';
import type { Diagnosis, Report } from '../model/report';
import { absolutePath, diskFileSystem } from '../static/project/disk';
import { createSnapshot } from '../static/project/snapshot';
import { openCache } from './incremental/cache/cache';
import type { Overlay } from './plan/disk-host';
import type { DiskMemory } from './scan-disk';
import type { ScanOptions } from './config/options';

export interface ScanChanges {
  /** Replaces the container of the options for this scan. */
  readonly container?: AppModel;
  /** A promise that no other source file was edited since the last scan, so none is read again. */
  readonly changedFiles?: readonly string[];
  /** For this scan only. It lets `--fix` try edits without writing them. */
  readonly overlay?: Overlay;
}

export interface Scanner {
  /**
   * Lists the files and reads the config anew, and parses only what changed. The locations in an
   * earlier diagnosis may move with the code, so copy what must keep its old ones.
   */
  scan(changes?: ScanChanges): Promise<Diagnosis>;
}

export function scan(options: ScanOptions): Promise<Diagnosis> {
  return createScanner(options).scan();
}

export function createScanner(options: ScanOptions): Scanner {
  let memory: DiskMemory | undefined;
  let isUpToDate = false;
  let last: Promise<unknown> = Promise.resolve();

  async function scanNow({ container, changedFiles, overlay }: ScanChanges): Promise<Diagnosis> {
    const startedAt = performance.now();
    // A scan that failed did not take in the changes it was told of.
    const promised = isUpToDate && !overlay ? changedFiles : undefined;
    isUpToDate = false;
    const root = checkedDirectory(options.directory);
    const request = { ...options, container: container ?? options.container };
    const snapshot = createSnapshot();
    // Once there is a memory, the cache knows no more, and writing it would slow every rescan.
    const cache = memory || overlay ? undefined : openCache(root, request);
    const recalled = cache?.recall(snapshot);
    if (recalled) return withElapsed(recalled, Math.round(performance.now() - startedAt));

    // Loaded only now, so that an unchanged run pays for neither the engine nor the rules.
    const { scanDisk } = require('./scan-disk') as typeof import('./scan-disk');
    const outcome = await scanDisk(request, {
      root,
      snapshot,
      startedAt,
      cache,
      memory,
      overlay,
      changedFiles: promised && new Set(promised.map((file) => absolutePath(file))),
    }).catch((error: unknown) => {
      // It may have moved facts to a text that the memory does not hold.
      memory = undefined;
      throw error;
    });
    memory = outcome.memory;
    isUpToDate = !overlay;
    return outcome.diagnosis;
  }

  return {
    scan(changes = {}) {
      const next = last.then(() => scanNow(changes));
      last = next.catch(() => undefined);
      return next;
    },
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
