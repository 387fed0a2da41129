import type { Plan, ProjectPlan } from '../plan/plan';
import type { ScanOptions } from '../config/options';
import type { FileExaminer } from './parse-file';
import type { FileResult } from './file-result';
import type { FileResults } from '../incremental/file-results';

/** A file that has to be parsed. */
export interface Task {
  readonly file: string;
  readonly text: string;
  readonly project: ProjectPlan;
  readonly examiner: FileExaminer;
}

/** Does as many of the tasks as pay on several threads, and gives their results by file. */
export type ShareOut = (
  tasks: readonly Task[],
  onDone: () => void,
) => Promise<ReadonlyMap<string, FileResult>>;

interface Means extends Pick<ScanOptions, 'onProgress'> {
  examinerOf(project: ProjectPlan): FileExaminer;
  readonly shareOut?: ShareOut;
}

/** Adds every scanned file to the results, in the plan's order whichever thread examined it. */
export async function examineAll(
  plan: Plan,
  results: FileResults,
  { examinerOf, shareOut, onProgress }: Means,
): Promise<void> {
  const all = plan.projects.flatMap((project) => {
    const examiner = examinerOf(project);
    return project.files.map((file) => ({ file, project, examiner }));
  });
  let done = 0;
  const onDone = (): void => {
    done++;
    onProgress?.({ done, total: all.length });
  };
  const tasks = (): Task[] =>
    all.flatMap(({ file, project, examiner }) => {
      const text = results.textToParse(file, examiner);
      return text === undefined ? [] : { file, text, project, examiner };
    });

  const shared = await shareOut?.(tasks(), onDone);
  for (const { file, examiner } of all) {
    const result = shared?.get(file);
    results.add(file, result ? { ...examiner, examine: () => result } : examiner);
    if (!result) onDone();
  }
}
