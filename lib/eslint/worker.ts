import { parentPort } from 'node:worker_threads';
import { messageOf, ScanError } from '../model/errors';
import { failureOf, type Answer, type Lint } from './messages';
import { projectFor, realPathOf } from './projects';

async function answer(asked: Lint): Promise<Answer> {
  const lint = { ...asked, file: realPathOf(asked.file) };
  try {
    return (await projectFor(lint)?.check(lint)) ?? { problems: [] };
  } catch (error) {
    // One config may cover a whole repository, with packages that have nothing to do with Nest.
    const isBystander = error instanceof ScanError && !/['"]@nestjs\//.test(lint.text);
    return isBystander ? { problems: [], isPartial: true } : failureOf(messageOf(error));
  }
}

parentPort?.on('message', (lint: Lint) => {
  void answer(lint).then((one) => parentPort?.postMessage(one));
});
