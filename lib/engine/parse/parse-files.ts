import type { Plan, ProjectPlan } from '../plan/plan';
import type { ScanOptions } from '../config/options';
import type { FileResults } from './file-result';
import { importedFilesOf } from './imported-files';
import type { MorphProject } from './morph-project';
import { createFileParser } from './parse-file';

export interface Parsing extends Pick<ScanOptions, 'onProgress'> {
  morphOf(project: ProjectPlan): MorphProject;
  /** Awaited between steps. It rejects to cancel the scan. */
  pause?(): Promise<void>;
}

/**
 * Adds every scanned file to the results, in the plan's order. Gives the plan with the files that
 * its projects turned out to import and adopt.
 */
export async function parseFiles(
  plan: Plan,
  results: FileResults,
  { morphOf, pause, onProgress }: Parsing,
): Promise<Plan> {
  const taken = new Set(plan.projects.flatMap(({ files }) => files));
  const importsOf = importedFilesOf(plan.host.resolve);
  const projects: ProjectPlan[] = [];
  let done = 0;
  for (const planned of plan.projects) {
    let project = planned;
    // Each round parses what the last one adopted.
    for (let files = planned.files; files.length > 0;) {
      const current = project;
      const parser = createFileParser({
        ...current,
        root: plan.root,
        rules: [...current.rules.values()],
        morph: () => morphOf(current),
      });
      const adopted: string[] = [];
      for (const file of files) {
        results.add(file, parser);
        const { facts } = results.get(file);
        for (const target of facts && planned.adopts ? importsOf(facts) : []) {
          if (taken.has(target) || !planned.adopts?.(target)) continue;
          taken.add(target);
          adopted.push(target);
        }
        onProgress?.({ done: ++done, total: taken.size });
        if (pause) await pause();
      }
      if (adopted.length > 0)
        project = { ...project, files: [...project.files, ...adopted].sort() };
      files = adopted;
    }
    projects.push(project);
  }
  return { ...plan, projects };
}
