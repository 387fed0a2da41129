import type { ScanRequest } from '../workers/messages';
import { ScanThread } from '../workers/scan-thread';
import type { ScanProgress } from '../engine/config/options';
import type { Diagnosis } from '../model/report';

/** One scan in the background. It holds the process only for a caller who waits for it. */
export class Examination {
  readonly result: Promise<Diagnosis>;
  readonly startedAt = Date.now();
  failed = false;
  private readonly thread: ScanThread;
  private isAwaited = false;

  constructor(readonly request: ScanRequest) {
    this.thread = new ScanThread(request);
    this.result = this.thread.scanOnce();
    this.result.catch(() => (this.failed = true));
    this.thread.holdProcess(false);
  }

  get progress(): ScanProgress | undefined {
    return this.thread.progress;
  }

  awaited(): Promise<Diagnosis> {
    this.isAwaited = true;
    this.thread.holdProcess(true);
    return this.result;
  }

  async abandon(): Promise<void> {
    if (!this.isAwaited) await this.thread.close();
  }
}
