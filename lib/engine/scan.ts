import { once } from '../model/collections';
import type { Diagnosis } from '../model/report';
import type { ScanOptions } from './config/options';
import { compareScan } from './findings/changes';
import { diagnosisOf } from './findings/diagnosis';
import { projectsToCheck } from './findings/troubles';
import type { Reuse } from './incremental/reuse';
import { findCrossImports } from './link/other-projects';
import { describesProject, mergeWitnesses } from './merge/merge';
import { parseFiles } from './parse/parse-files';
import type { Parsing } from './parse/parse-files';
import type { Plan } from './plan/plan';
import { runProject } from './run/run-project';
import type { Analysis } from './run/run-project';

export interface Run
  extends
    Omit<Parsing, 'morphOf'>,
    Pick<ScanOptions, 'container' | 'containerFailure' | 'comparison'> {
  readonly startedAt: number;
  /** False scans files that have nothing to do with Nest. */
  readonly needsNest: boolean;
}

/** The stages of a scan. The plan has said which projects, files and rules they concern. */
export async function runStages(planned: Plan, reuse: Reuse, run: Run): Promise<Diagnosis> {
  const { results, morphOf } = reuse;

  // Parse each file, and walk it once for its facts and every rule's visitors.
  const plan = await parseFiles(planned, results, { ...run, morphOf });

  const projects = run.needsNest ? projectsToCheck(plan, results, !!run.container) : plan.projects;
  const crossImports = once(() => findCrossImports(plan, results));
  const analyses: Analysis[] = [];
  const isOutlined = !!run.comparison;
  let unclaimed = run.container;
  for (const project of projects) {
    // Link the facts into a codebase, and build the apps from it.
    const { linked, runRule } = reuse.link(project);

    // Merge the container's model into the apps of the project that it describes.
    const isLast = project === projects.at(-1);
    const claims = unclaimed && (isLast || describesProject(unclaimed, linked.codebase));
    const container = claims ? unclaimed : undefined;
    if (claims) unclaimed = undefined;
    const sources = project.files.length > 0 ? linked.codebase : undefined;
    const apps = container ? mergeWitnesses(linked.apps(), container, sources) : linked.apps();

    // Run the rules.
    const thrown = isLast ? run.containerFailure?.thrown : undefined;
    const heard = { container, thrown, isContainerHeard: !!run.container };
    const subject = { plan, project, results, linked, apps, crossImports, isOutlined, ...heard };
    analyses.push(await runProject(subject, { runRule, morphOf, pause: run.pause }));
  }

  // Compare the outline with the base's, where a git scope asks for that.
  const compared = run.comparison && compareScan(analyses, run.comparison);

  // Turn what they reported into findings, and those into a report.
  return diagnosisOf({ plan, analyses, results, ...run, ...compared });
}
