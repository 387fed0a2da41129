import type { Diagnosis } from '../model/report';
import { createResolverSupply } from '../static/project/lasting-resolver';
import type { Disk, Snapshot } from '../static/project/snapshot';
import type { ScanOptions } from './config/options';
import type { Cache } from './incremental/cache/cache';
import { openFileCache } from './incremental/cache/file-cache';
import { record } from './incremental/cache/files-read';
import { KeptPlan } from './incremental/kept-plan';
import { KeptWork } from './incremental/reuse';
import { planScan } from './plan/disk-plan';
import { runStages } from './scan';
import type { Run } from './scan';

interface DiskScan extends Pick<Run, 'startedAt' | 'pause'> {
  readonly root: string;
  readonly disk: Disk;
  /** Of that disk. */
  readonly snapshot: Snapshot;
  /** Only for the first scan: a later one does not read all that its result depends on. */
  readonly cache?: Cache;
  readonly changedFiles?: ReadonlySet<string>;
}

export type DiskScanner = (options: ScanOptions, scan: DiskScan) => Promise<Diagnosis>;

/** Does the scans that the cache could not answer, one at a time. */
export function createDiskScanner(): DiskScanner {
  const resolverFor = createResolverSupply();
  const work = new KeptWork();
  let kept: KeptPlan | undefined;

  return async (options, { root, disk, snapshot, cache, changedFiles, ...run }) => {
    // A comparison's report rests on another revision too.
    const recorder = cache && !options.comparison ? record(snapshot) : undefined;
    if (!kept?.renew(disk, changedFiles)) {
      // It is of no more use, even if planning throws.
      kept = undefined;
      const fs = recorder?.disk ?? snapshot;
      kept = new KeptPlan(planScan(options, { root, fs, resolverFor }), snapshot);
    }
    const store = cache && openFileCache(cache.files);
    const reuse = work.reuseFor(kept.plan, { changedFiles, store });
    const { container, containerFailure, comparison, onProgress } = options;
    const { plan } = kept;
    const whole = { ...run, container, containerFailure, comparison, onProgress, needsNest: true };
    let diagnosis = await runStages(plan, reuse, whole);
    if (reuse.isSpoiled()) diagnosis = await runStages(plan, reuse, whole);
    if (!options.hasUnsavedTexts) {
      store?.save();
      if (recorder && reuse.isRepeatable(diagnosis)) cache?.keep(diagnosis, recorder.filesRead());
    }
    return reuse.finish(diagnosis);
  };
}
