import { listOf } from '../../../rules/support/words';
import { CHANGE_KINDS } from '../../model/changes';
import { uniqueBy } from '../../model/collections';
import type { Outline } from '../../model/outline';
import { comparePaths as compareText } from '../../static/project/paths';
import { compareAccess } from './access';
import type { Difference } from './difference';
import { compareEntries, pairEntries } from './entries';
import { findRenames } from './renames';
import { compareResponses } from './responses';
import { compareTables } from './tables';
import { compareValidation } from './validation';
import { compareVariables } from './variables';
import { compareModules, compareScopes } from './wiring';

/** What the app does differently, lost protection first. No order of the source shows in it. */
export function compare(before: Outline, after: Outline, hasMigration = false): Difference[] {
  const renames = findRenames(before.classes, after.classes);
  const entries = pairEntries(before.entries, after.entries, renames);
  const found = [
    ...entries.pairs.flatMap((pair) => compareAccess(pair, renames)),
    ...entries.pairs.flatMap((pair) => compareValidation(pair, renames)),
    ...compareResponses(entries, renames),
    ...compareEntries(entries, renames),
    ...compareScopes(before, after, renames),
    ...compareModules(before, after, renames),
    ...compareVariables(before, after),
    ...compareTables(before, after, renames, hasMigration),
  ].sort(
    (a, b) =>
      Number(!a.loss) - Number(!b.loss) ||
      CHANGE_KINDS.indexOf(a.kind) - CHANGE_KINDS.indexOf(b.kind) ||
      compareText(a.subject, b.subject) ||
      compareText(a.description, b.description),
  );
  const unread = [...new Set([...before.unread, ...after.unread])];
  const distinct = uniqueBy(found, (one) => [one.app, one.subject, one.description].join('\n'));
  return unread.length === 0 ? distinct : distinct.map((one) => doubted(one, unread));
}

function doubted(difference: Difference, unread: readonly string[]): Difference {
  const description = `${difference.description} (${listOf(unread, 'and', 1)} could not be read)`;
  return { ...difference, description, uncertain: true };
}
