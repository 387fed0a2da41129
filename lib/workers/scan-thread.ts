import type { Worker } from 'node:worker_threads';
import { messageOf } from '../model/errors';
import type { Diagnosis } from '../model/report';
import type { ScanProgress } from '../engine/config/options';
import { diagnosisOf, type ScanMessage, type ScanOutcome, type ScanRequest } from './messages';
import { startWorker } from './start-worker';

/** Scans on a thread of its own, one scan at a time. Nothing that happens there harms this one. */
export class ScanThread {
  progress?: ScanProgress;
  private worker?: Worker;
  private settle?: (outcome: ScanOutcome) => void;

  constructor(private readonly request: ScanRequest) {}

  /** A later call parses only what changed. */
  async scan(): Promise<Diagnosis> {
    this.worker ??= this.start();
    this.worker.postMessage('scan');
    return diagnosisOf(await new Promise((resolve) => (this.settle = resolve)));
  }

  async scanOnce(): Promise<Diagnosis> {
    try {
      return await this.scan();
    } finally {
      await this.close();
    }
  }

  /** Whether the process waits for the thread, as it does at first. */
  holdProcess(hold: boolean): void {
    if (hold) this.worker?.ref();
    else this.worker?.unref();
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }

  private start(): Worker {
    const worker = startWorker('lib/workers/worker.js', {
      workerData: this.request,
    });
    let cause = 'its thread was ended';
    worker.on('message', (message: ScanMessage) => {
      if ('progress' in message) this.progress = message.progress;
      else this.settle?.(message);
    });
    worker.on('error', (error) => (cause = messageOf(error)));
    worker.on('exit', () => {
      this.worker = undefined;
      this.settle?.({ error: { name: 'ScanError', message: `The scan stopped: ${cause}` } });
    });
    return worker;
  }
}
