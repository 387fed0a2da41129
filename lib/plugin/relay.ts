// A sleeping thread would never learn that the scan's thread has died, nor answer a browser. This
// one stays awake.
import { workerData } from 'node:worker_threads';
import { outcomeOf } from '../workers/messages';
import { ScanThread } from '../workers/scan-thread';
import type { RelayData, RelayReply } from './blocking-scanner';

const { request, servesPage, port, done } = workerData as RelayData;
const thread = new ScanThread(request);
const show = servesPage
  ? (require('./page') as typeof import('./page')).createPage(request)
  : undefined;

async function scan(): Promise<void> {
  const startedAt = Date.now();
  const outcome = await outcomeOf(() => thread.scan());
  const reply: RelayReply = { outcome, announcement: await show?.(outcome, startedAt) };
  port.postMessage(reply);
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
}

port.on('message', () => void scan());
