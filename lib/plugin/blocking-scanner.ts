import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { diagnosisOf, type ScanOutcome, type ScanRequest } from '../workers/messages';
import { startWorker } from '../workers/start-worker';
import { ScanError } from '../model/errors';
import type { Diagnosis } from '../model/report';

const TIME_LIMIT_MINUTES = 5;

export interface RelayData {
  readonly request: ScanRequest;
  readonly port: MessagePort;
  /** Becomes 1 when the outcome waits on the port. */
  readonly done: Int32Array;
}

/** A compiler's hooks are synchronous and a scan is not, so this thread sleeps while it runs. */
export function createBlockingScanner(request: ScanRequest): () => Diagnosis {
  let scan: (() => ScanOutcome | undefined) | undefined;
  return () => {
    scan ??= startRelay(request);
    const outcome = scan();
    if (outcome) return diagnosisOf(outcome);
    scan = undefined;
    throw new ScanError(`The scan did not finish in ${TIME_LIMIT_MINUTES} minutes.`);
  };
}

function startRelay(request: ScanRequest): () => ScanOutcome | undefined {
  const { port1, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData: RelayData = { request, port: port2, done };
  const relay = startWorker('lib/plugin/relay.js', { workerData, transferList: [port2] });
  relay.unref();
  return () => {
    Atomics.store(done, 0, 0);
    port1.postMessage('scan');
    if (Atomics.wait(done, 0, 0, TIME_LIMIT_MINUTES * 60_000) === 'timed-out') {
      void relay.terminate();
    }
    return receiveMessageOnPort(port1)?.message as ScanOutcome | undefined;
  };
}
