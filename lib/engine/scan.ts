import type { AppModel } from '../model/app-model';
import type { Diagnosis } from '../model/report';
import { absolutePath } from '../static/project/disk';
import type { Overlay } from './plan/disk-host';
import { planScan } from './plan/disk-plan';
import { runPlan } from './run-plan';
import type { Memory } from './run-plan';
import type { ScanOptions } from './scan-options';

export interface ScanChanges {
  /** Replaces the container of the options for this scan. */
  readonly container?: AppModel;
  /** A promise that no other source file was edited since the last scan, so none is read again. */
  readonly changedFiles?: readonly string[];
  /** For this scan only. It lets `--fix` try edits without writing them. */
  readonly overlay?: Overlay;
}

export interface Scanner {
  /** Lists the files and reads the config anew, and parses only what changed. */
  scan(changes?: ScanChanges): Promise<Diagnosis>;
}

export function scan(options: ScanOptions): Promise<Diagnosis> {
  return createScanner(options).scan();
}

export function createScanner(options: ScanOptions): Scanner {
  let memory: Memory | undefined;
  let isUpToDate = false;
  let last: Promise<unknown> = Promise.resolve();

  async function scanNow({ container, changedFiles, overlay }: ScanChanges): Promise<Diagnosis> {
    const startedAt = performance.now();
    // A scan that failed did not take in the changes it was told of.
    const promised = isUpToDate && !overlay ? changedFiles : undefined;
    isUpToDate = false;
    const outcome = await runPlan(planScan(options, overlay), {
      startedAt,
      memory,
      changedFiles: promised && new Set(promised.map((file) => absolutePath(file))),
      container: container ?? options.container,
      onProgress: options.onProgress,
      needsNest: true,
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
