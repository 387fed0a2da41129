import { planRepair } from '../../fix/repair';
import type { Repair } from '../../fix/repair';
import { saveRepair } from '../../fix/save';
import { formatDiff } from '../../report/diff';
import { placeOf, relativePath } from '../../report/paths';
import { count, printable } from '../../report/text';
import { withoutInterruption } from '../../static/project/atomic-write';
import { EXIT } from '../command';
import type { Command } from '../command';
import { createCliScanner, diagnose } from '../scanner';
import { baseFor } from '../files';
import { note, print, usesColor, warn } from '../terminal';
import { deliver } from '../verdict';

export const run: Command = async (options) => {
  const { directory, flags, format } = options;
  const base = baseFor(directory, '.');
  const scanner = createCliScanner(options);
  const before = await diagnose(options, scanner.scan);
  const repair = await planRepair(before, {
    directory,
    rescan: scanner.scanWith,
    needsWrite: !flags['dry-run'],
  });
  for (const { finding, reason } of repair.refused) {
    warn(`Did not fix ${finding.rule} at ${placeOf(finding, base)}: ${reason}.`);
  }

  if (flags['dry-run']) {
    for (const { file, before: text, after } of repair.changes) {
      print(formatDiff(relativePath(base, file), text, after, usesColor(process.stdout)));
    }
    note(summaryOf(repair, 'Would fix'));
    return EXIT.passed;
  }

  await withoutInterruption(() => saveRepair(repair));
  // Other formats keep stdout to themselves.
  const say = format === 'console' ? print : note;
  const names = repair.changes.map(({ file }) => `  ${printable(relativePath(base, file))}`);
  say([summaryOf(repair, 'Fixed'), ...names, ''].join('\n'));
  const after =
    names.length > 0 ? await diagnose(options, scanner.scan, before.report.warnings) : before;
  return deliver(after, options);
};

function summaryOf({ applied, changes }: Repair, verb: string): string {
  return changes.length > 0
    ? `${verb} ${count(applied.length, 'finding')} in ${count(changes.length, 'file')}.`
    : 'Nothing can be fixed automatically.';
}
