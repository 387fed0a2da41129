import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { ScanOutcome, ScanRequest } from '../workers/messages';
import { startWorker } from '../workers/start-worker';
import { ScanError } from '../model/errors';

const TIME_LIMIT_MINUTES = 5;

export interface RelayData {
  readonly request: ScanRequest;
  readonly servesPage: boolean;
  readonly port: MessagePort;
  /** Becomes 1 when the outcome waits on the port. */
  readonly done: Int32Array;
}

export interface RelayReply {
  readonly outcome: ScanOutcome;
  /** Where the watcher's page is, or why there is none. */
  readonly announcement?: string;
}

/** A compiler's hooks are synchronous and a scan is not, so this thread sleeps while it runs. */
export function createBlockingScanner(request: ScanRequest, servesPage: boolean): () => RelayReply {
  let scan: (() => RelayReply | undefined) | undefined;
  return () => {
    scan ??= startRelay(request, servesPage);
    const reply = scan();
    if (reply) return reply;
    scan = undefined;
    throw new ScanError(`The scan did not finish in ${TIME_LIMIT_MINUTES} minutes.`);
  };
}

function startRelay(request: ScanRequest, servesPage: boolean): () => RelayReply | undefined {
  const { port1, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData: RelayData = { request, servesPage, port: port2, done };
  const relay = startWorker('lib/plugin/relay.js', { workerData, transferList: [port2] });
  relay.unref();
  return () => {
    Atomics.store(done, 0, 0);
    port1.postMessage('scan');
    if (Atomics.wait(done, 0, 0, TIME_LIMIT_MINUTES * 60_000) === 'timed-out') {
      void relay.terminate();
    }
    return receiveMessageOnPort(port1)?.message as RelayReply | undefined;
  };
}
