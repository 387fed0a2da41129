import type { Diagnosis } from '../model/report';
import { createResolverSupply } from '../static/project/lasting-resolver';
import type { ResolverSupply } from '../static/project/lasting-resolver';
import type { Snapshot } from '../static/project/snapshot';
import type { Cache } from './incremental/cache/cache';
import { openFileCache } from './incremental/cache/file-cache';
import { record } from './incremental/cache/files-read';
import type { Overlay } from './plan/disk-host';
import { planScan } from './plan/disk-plan';
import { KeptPlan } from './incremental/kept-plan';
import { runPlan } from './scan';
import type { Memory } from './scan';
import type { ScanOptions } from './config/options';
import { createShareOut } from './threads/share-out';

// Helper threads load the same bundle.
export { serve } from './threads/serve';

export interface DiskMemory extends Memory {
  readonly resolverFor: ResolverSupply;
  readonly kept?: KeptPlan;
}

interface DiskScan {
  readonly root: string;
  readonly snapshot: Snapshot;
  readonly startedAt: number;
  readonly cache?: Cache;
  readonly memory?: DiskMemory;
  readonly changedFiles?: ReadonlySet<string>;
  readonly overlay?: Overlay;
}

/** Does the scan that the cache could not answer, and leaves in it what the next one can use. */
export async function scanDisk(
  options: ScanOptions,
  { root, snapshot, cache, overlay, ...run }: DiskScan,
): Promise<{ diagnosis: Diagnosis; memory: DiskMemory }> {
  const recorder = cache && record(snapshot);
  const resolverFor = run.memory?.resolverFor ?? createResolverSupply();
  const place = { root, fs: recorder?.disk ?? snapshot, resolverFor, overlay };
  const last = overlay ? undefined : run.memory?.kept;
  const kept = last?.renew(run.changedFiles)
    ? last
    : new KeptPlan(planScan(options, place), snapshot);
  const { plan } = kept;
  const { container, onProgress } = options;
  const store = cache && openFileCache(cache.files);
  const outcome = await runPlan(plan, {
    ...run,
    container,
    onProgress,
    store,
    shareOut: createShareOut(root),
    needsNest: true,
  });
  store?.save();
  if (recorder && outcome.isRepeatable) cache.keep(outcome.diagnosis, recorder.filesRead());
  return {
    diagnosis: outcome.diagnosis,
    memory: { ...outcome.memory, resolverFor, kept: overlay ? undefined : kept },
  };
}
