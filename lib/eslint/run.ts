import { CleanFiles } from './clean-files';
import type { Answer, Lint } from './messages';
import { askRelay } from './thread';

/** Within a run, the next file is read by the time that one is done. */
const IDLE_MS = 250;

/** ESLint tells a plugin of no run. One ends when a file comes again, or the process has idled. */
const linted = new Set<string>();
/** The file on which each failure of this run is shown. */
const failures = new Map<string, string>();
let cleanFiles = new CleanFiles();
let idleBefore = 0;
/** The passes of `--fix` follow each other without a pause. */
let unfinished: string | undefined;

/** The problems of one file. A failure is given for one file of a run. */
export function check(lint: Omit<Lint, 'startsRun' | 'isFixPass'>): Answer {
  const { file } = lint;
  const { idle } = performance.eventLoopUtilization();
  const isFixPass = unfinished === file;
  const startsRun = !isFixPass && (linted.has(file) || idle - idleBefore > IDLE_MS);
  if (startsRun) {
    [linted, failures].forEach((kept) => kept.clear());
    cleanFiles = new CleanFiles();
  }
  linted.add(file);
  idleBefore = idle;
  unfinished = file;
  queueMicrotask(() => (unfinished = undefined));

  const { failure, ...answer } = cleanFiles.answer({ ...lint, startsRun, isFixPass }, askRelay);
  if (failure === undefined || (failures.get(failure) ?? file) !== file) return answer;
  failures.set(failure, file);
  return { ...answer, failure };
}
