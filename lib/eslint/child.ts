import { messageOf, ScanError } from '../model/errors';
import { tuneForSingleScan } from '../workers/single-scan';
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

process.on('message', (lint: Lint) => {
  void answer(lint).then((one) => process.connected && process.send?.(one));
});
// Explicit, because a custom rule may have left a timer behind.
process.on('disconnect', () => process.exit());
tuneForSingleScan();
