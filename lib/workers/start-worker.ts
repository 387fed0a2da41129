import { Worker, type WorkerOptions } from 'node:worker_threads';
import { builtFile } from './built-file';

export function startWorker(file: string, options: WorkerOptions): Worker {
  // The app's own flags (a loader, a preloaded tracer, --input-type) are not meant for the scan.
  // Only Yarn's Plug'n'Play preload stays, without which no package would be found.
  const pnp = /(?:--require|-r)[ =](?:"[^"]*\.pnp\.c?js"|\S*\.pnp\.c?js)/;
  const NODE_OPTIONS = pnp.exec(process.env.NODE_OPTIONS ?? '')?.[0] ?? '';
  const env = { ...process.env, NODE_OPTIONS };
  return new Worker(builtFile(file), { ...options, execArgv: [], env });
}
