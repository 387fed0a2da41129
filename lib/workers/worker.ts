import { parentPort, workerData } from 'node:worker_threads';
import { createScanner, type Scanner } from '../engine/session';
import { chooseProject } from './choose-project';
import { outcomeOf, type ScanMessage, type ScanRequest } from './messages';

const PROGRESS_STEP = 20;

const send = (message: ScanMessage): void => parentPort?.postMessage(message);
let scanner: Scanner | undefined;

parentPort?.on('message', () => {
  void outcomeOf(() => {
    scanner ??= createScanner({
      ...chooseProject(workerData as ScanRequest),
      onProgress(progress) {
        const { done, total } = progress;
        if (done % PROGRESS_STEP === 0 || done === total) send({ progress });
      },
    });
    return scanner.scan();
  }).then(send);
});
