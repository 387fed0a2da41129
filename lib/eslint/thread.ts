import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { once } from '../model/collections';
import { startWorker } from '../workers/start-worker';
import type { Answer, Lint } from './messages';

export interface Line {
  readonly port: MessagePort;
  /** Turns to 1 when the answer is on the port. */
  readonly answered: Int32Array;
}

const connect = once((): Line => {
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Line = { port: port2, answered };
  startWorker('lib/eslint/relay.js', { workerData, transferList: [port2] }).unref();
  return { port: port1, answered };
});

/** ESLint's rules cannot await, so this blocks while the relay's process scans. */
export function askRelay(lint: Lint): Answer {
  const { port, answered } = connect();
  Atomics.store(answered, 0, 0);
  port.postMessage(lint);
  while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
  return receiveMessageOnPort(port)?.message as Answer;
}
