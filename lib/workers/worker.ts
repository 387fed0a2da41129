import { parentPort, workerData } from 'node:worker_threads';
import { createSession, type Session } from '../engine/session';
import { chooseProject } from './choose-project';
import { outcomeOf, type ScanMessage, type ScanRequest } from './messages';

const PROGRESS_STEP = 20;

const send = (message: ScanMessage): void => parentPort?.postMessage(message);
let session: Session | undefined;

parentPort?.on('message', () => {
  void outcomeOf(() => {
    session ??= createSession({
      ...chooseProject(workerData as ScanRequest),
      onProgress(progress) {
        const { done, total } = progress;
        if (done % PROGRESS_STEP === 0 || done === total) send({ progress });
      },
    });
    return session.scan();
  }).then(send);
});
