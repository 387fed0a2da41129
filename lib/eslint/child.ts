import { realPathOf } from '../editor/roots';
import { messageOf, ScanError } from '../model/errors';
import { absolutePath } from '../static/project/disk';
import { setV8Flags } from '../workers/v8-flags';
import { failureOf, type Answer, type Lint } from './messages';
import { projectFor, sharingProject, usesNest } from './projects';

async function answer(asked: Lint): Promise<Answer> {
  const lint = { ...asked, file: realPathOf(absolutePath(asked.file)) };
  try {
    const checked = (await projectFor(lint)?.check(lint)) ?? { problems: [] };
    return { ...checked, clean: checked.clean && sharingProject(lint, checked.clean) };
  } catch (error) {
    // A package may depend on Nest and hold no source that uses it.
    const isBystander = error instanceof ScanError && !usesNest(lint.text);
    return isBystander ? { problems: [], isPartial: true } : failureOf(messageOf(error));
  }
}

process.on('message', (lint: Lint) => {
  void answer(lint).then((one) => process.connected && process.send?.(one));
});
// Explicit, because a custom rule may have left a timer behind.
process.on('disconnect', () => process.exit());
setV8Flags();
