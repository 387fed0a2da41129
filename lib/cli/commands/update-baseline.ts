import { updateBaseline } from '../../engine/config/baseline';
import { count } from '../../report/text';
import { EXIT } from '../command';
import type { Command } from '../command';
import { diagnose } from '../scanner';
import { displayPath } from '../files';
import { print, warn } from '../terminal';

export const run: Command = async (options) => {
  const { report } = await diagnose(options);
  const baseline = updateBaseline(report);
  print(
    `Wrote ${count(baseline.count, 'finding')} to ${displayPath(baseline.file)}. ` +
      'Commit it: gates now fail only on new findings.',
  );
  const { fatal } = report.summary;
  if (fatal > 0) {
    warn(`The app will not boot, and a baseline does not excuse ${count(fatal, 'fatal finding')}.`);
  }
  const unread = report.unseen?.files.length;
  if (unread) warn(`Kept the old entries of ${count(unread, 'file')} that could not be read.`);
  return EXIT.passed;
};
