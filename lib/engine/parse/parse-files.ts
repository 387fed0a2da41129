import type { Plan, ProjectPlan } from '../plan/plan';
import type { ScanOptions } from '../config/options';
import type { FileResults } from './file-result';
import type { MorphProject } from './morph-project';
import { createFileParser } from './parse-file';

export interface Parsing extends Pick<ScanOptions, 'onProgress'> {
  morphOf(project: ProjectPlan): MorphProject;
  /** Awaited between steps. It rejects to cancel the scan. */
  pause?(): Promise<void>;
}

/** Adds every scanned file to the results, in the plan's order. */
export async function parseFiles(
  plan: Plan,
  results: FileResults,
  { morphOf, pause, onProgress }: Parsing,
): Promise<void> {
  const all = plan.projects.flatMap((project) => {
    const parser = createFileParser({
      ...project,
      root: plan.root,
      rules: [...project.rules.values()],
      morph: () => morphOf(project),
    });
    return project.files.map((file) => ({ file, parser }));
  });
  for (const [index, { file, parser }] of all.entries()) {
    results.add(file, parser);
    onProgress?.({ done: index + 1, total: all.length });
    if (pause) await pause();
  }
}
