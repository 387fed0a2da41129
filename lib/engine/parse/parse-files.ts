import type { Plan, ProjectPlan } from '../plan/plan';
import type { ScanOptions } from '../config/options';
import type { FileParser, FileResult, FileResults } from './file-result';
import type { MorphProject } from './morph-project';
import { createFileParser } from './parse-file';

/** A file that has to be parsed. */
export interface Task {
  readonly file: string;
  readonly text: string;
  readonly project: ProjectPlan;
  readonly parser: FileParser;
}

/** Does as many of the tasks as pay on several threads, and gives their results by file. */
export type ShareOut = (
  tasks: readonly Task[],
  onDone: () => void,
) => Promise<ReadonlyMap<string, FileResult>>;

export interface Parsing extends Pick<ScanOptions, 'onProgress'> {
  morphOf(project: ProjectPlan): MorphProject;
  /** Awaited between steps. It rejects to cancel the scan. */
  pause?(): Promise<void>;
  readonly shareOut?: ShareOut;
}

/** Adds every scanned file to the results, in the plan's order whichever thread parsed it. */
export async function parseFiles(
  plan: Plan,
  results: FileResults,
  { morphOf, pause, shareOut, onProgress }: Parsing,
): Promise<void> {
  const all = plan.projects.flatMap((project) => {
    const parser = createFileParser({
      ...project,
      root: plan.root,
      rules: [...project.rules.values()],
      morph: () => morphOf(project),
    });
    return project.files.map((file) => ({ file, project, parser }));
  });
  let done = 0;
  const onDone = (): void => {
    done++;
    onProgress?.({ done, total: all.length });
  };
  const tasks = (): Task[] =>
    all.flatMap(({ file, project, parser }) => {
      const text = results.textToParse(file, parser);
      return text === undefined ? [] : { file, text, project, parser };
    });

  const shared = await shareOut?.(tasks(), onDone);
  for (const { file, parser } of all) {
    const result = shared?.get(file);
    results.add(file, result ? { ...parser, parse: () => result } : parser);
    if (!result) onDone();
    if (pause) await pause();
  }
}
