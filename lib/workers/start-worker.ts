import { Worker, type WorkerOptions } from 'node:worker_threads';
import { builtFile } from './built-file';

export function startWorker(file: string, options: WorkerOptions): Worker {
  // The app's own flags (a loader, a preloaded tracer, --input-type) are not meant for the scan.
  return new Worker(builtFile(file), { ...options, execArgv: [] });
}
