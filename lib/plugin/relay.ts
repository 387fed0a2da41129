// A sleeping thread would never learn that the scan's thread has died. This one stays awake.
import { workerData } from 'node:worker_threads';
import { outcomeOf } from '../workers/messages';
import { ScanThread } from '../workers/scan-thread';
import type { RelayData } from './blocking-scanner';

const { request, port, done } = workerData as RelayData;
const thread = new ScanThread(request);

port.on('message', () => {
  void outcomeOf(() => thread.scan()).then((outcome) => {
    port.postMessage(outcome);
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });
});
