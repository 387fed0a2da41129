import { diskFileSystem } from '../static/project/disk';
import type { Answer, Lint } from './messages';
import { stampOf } from './stamps';

/** A shorter run is not worth the list, and so sees every change on the disk. */
const LONG_RUN = 20;

/** In a long run most files have no problem, and asking about each would add a third of a scan. */
export class CleanFiles {
  private count = 0;
  /** An unsaved or fixed text may give any other file a problem. */
  private isAllSaved = true;
  private known?: { under: string; stamps: Map<string, string>; isPartial?: boolean };

  answer(lint: Lint, ask: (lint: Lint) => Answer): Answer {
    const { file, text, cwd, settings, levels, isFixPass } = lint;
    this.isAllSaved &&= !isFixPass && text === diskFileSystem.readText(file);
    if (!this.isAllSaved || ++this.count < LONG_RUN) return ask(lint);

    const { known } = this;
    const under = JSON.stringify([cwd, settings, levels]);
    if (known?.under === under && known.stamps.get(file) === stampOf(file)) {
      return { problems: [], isPartial: known.isPartial };
    }
    const answer = ask({ ...lint, wantsClean: true });
    const { clean, isPartial } = answer;
    if (clean) this.known = { under, stamps: new Map(clean), isPartial };
    return answer;
  }
}
