// Stands between ESLint and the worker. A blocked thread hears no events, so ESLint would wait for
// ever for a worker that ran out of memory, or that a custom rule ended.
import { workerData, type Worker } from 'node:worker_threads';
import { messageOf } from '../model/errors';
import { startWorker } from '../workers/start-worker';
import { failureOf, type Answer, type Lint } from './messages';
import type { Line } from './thread';

const { port, answered } = workerData as Line;
let worker: Worker | undefined;
let stopped: Answer | undefined;
let isAwaited = false;

function reply(answer: Answer): void {
  if (!isAwaited) return;
  isAwaited = false;
  port.postMessage(answer);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function start(): Worker {
  let cause = 'its thread was ended';
  stopped = undefined;
  return startWorker('lib/eslint/worker.js', {})
    .on('message', reply)
    .on('error', (error) => (cause = messageOf(error)))
    .on('exit', () => {
      worker = undefined;
      reply((stopped = failureOf(`The scan stopped: ${cause}`)));
    });
}

port.on('message', (lint: Lint) => {
  isAwaited = true;
  // It would stop again for each file of the run.
  if (stopped && !lint.startsRun) reply(stopped);
  else (worker ??= start()).postMessage(lint);
});
