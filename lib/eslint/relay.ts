// A thread that listens for ESLint while that is blocked, so that a scan which runs out of memory
// is an error and no hang. The scan has a process of its own, since V8's flags hold for a whole one.
import { fork, type ChildProcess } from 'node:child_process';
import { getHeapStatistics } from 'node:v8';
import { workerData } from 'node:worker_threads';
import { messageOf } from '../model/errors';
import { failureOf, type Answer, type Lint } from './messages';
import type { Line } from './thread';

const { port, answered } = workerData as Line;
let child: ChildProcess | undefined;
let stopped: Answer | undefined;
let isAwaited = false;

function reply(answer: Answer): void {
  if (!isAwaited) return;
  isAwaited = false;
  port.postMessage(answer);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function stop(cause: string): void {
  child = undefined;
  reply((stopped = failureOf(`The scan stopped: ${cause}.`)));
}

function start(): ChildProcess {
  stopped = undefined;
  const megabytes = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
  const started = fork(require.resolve('./child'), {
    execArgv: [`--max-old-space-size=${megabytes}`],
    // An editor may run ESLint on its own executable.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    // What a custom rule prints would break a report, or an editor's protocol, on standard output.
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  return started
    .on('message', reply)
    .on('error', (error) => child === started && stop(messageOf(error)))
    .on(
      'exit',
      (code, signal) => child === started && stop(`it ended with ${signal ?? `code ${code}`}`),
    );
}

port.on('message', (lint: Lint) => {
  isAwaited = true;
  try {
    // It would stop again for each file of the run.
    if (stopped && !lint.startsRun) reply(stopped);
    else (child ??= start()).send(lint);
  } catch (error) {
    stop(messageOf(error));
  }
});
