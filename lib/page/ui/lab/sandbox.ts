import type { LabJob, LabRequest, LabResult } from '../../lab/messages';
import type { CompilerModules } from '../../protocol';
import { isLive, loadJson, loadText, urlOf } from '../shell/resources';

/** The worker that runs rules. Its Content-Security-Policy leaves it no network. */
export class Sandbox {
  private worker?: Promise<Worker>;

  /** Loading the compiler takes a moment, so it starts before the first run. */
  ready(): Promise<Worker> {
    this.worker ??= startWorker().catch((error: unknown) => {
      this.worker = undefined;
      throw error;
    });
    return this.worker;
  }

  async run(job: LabJob, seconds: number, stop: AbortSignal): Promise<LabResult> {
    const worker = await this.ready();
    const limit = AbortSignal.timeout(seconds * 1000);
    try {
      return await ask(worker, { job }, AbortSignal.any([stop, limit]));
    } catch (error) {
      // Ending the worker is the only way to stop a loop.
      this.close();
      if (limit.aborted)
        throw new Error(`The rule was stopped at the time limit of ${seconds} seconds.`);
      throw stop.aborted ? new Error('The rule was stopped.') : error;
    }
  }

  close(): void {
    this.worker?.then(
      (worker) => worker.terminate(),
      () => undefined,
    );
    this.worker = undefined;
  }
}

async function startWorker(): Promise<Worker> {
  const compiler = await loadJson<CompilerModules>('compiler');
  // From a URL it gets a policy of its own; from a blob, that of the offline file.
  const url = isLive
    ? urlOf('worker')
    : URL.createObjectURL(new Blob([await loadText('worker')], { type: 'text/javascript' }));
  const worker = new Worker(url);
  const { errors } = await ask(worker, { compiler });
  URL.revokeObjectURL(url);
  if (errors.length === 0) return worker;
  worker.terminate();
  throw new Error(`The compiler did not load: ${errors.join(' ')}`);
}

function ask(worker: Worker, request: LabRequest, signal?: AbortSignal): Promise<LabResult> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => reject(signal.reason));
    worker.onmessage = ({ data }: MessageEvent<LabResult>) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message || 'The worker did not start.'));
    };
    worker.postMessage(request);
  });
}
