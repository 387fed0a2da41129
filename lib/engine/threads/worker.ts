import { parentPort, workerData } from 'node:worker_threads';
import { serve } from '../scan-disk';
import type { Shift } from './serve';

serve(workerData as Shift, (answer) => parentPort?.postMessage(answer));
