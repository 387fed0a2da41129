import type { AppModel } from '../model/app-model';
import { memoize, once } from '../model/collections';
import { ScanError } from '../model/errors';
import type { Diagnosis } from '../model/report';
import { diagnosisOf } from './findings/diagnosis';
import { warningsOf } from './findings/troubles';
import { hasComputedTypes, MorphProject } from './parse/morph-project';
import { analyse } from './run/run-project';
import type { Analysis } from './run/run-project';
import { Linking } from './link/link-project';
import { findCrossImports } from './link/other-projects';
import { describesProject } from './merge/merge';
import type { Plan, ProjectPlan } from './plan/plan';
import type { ScanOptions } from './config/options';
import { parseFiles } from './parse/parse-files';
import type { ShareOut } from './parse/parse-files';
import { createFileParser } from './parse/parse-file';
import { createFileResults } from './incremental/file-results';
import type { ParsedFile, FileResults, ResultStore } from './incremental/file-results';

/** What one scan leaves for the next. */
export interface Memory {
  readonly parsed: ReadonlyMap<string, ParsedFile>;
  readonly morphProjects: ReadonlyMap<string, MorphProject>;
  /** By the project's root. */
  readonly linkings: ReadonlyMap<string, Linking>;
}

interface Run extends Pick<ScanOptions, 'container' | 'onProgress'> {
  readonly startedAt: number;
  readonly memory?: Memory;
  /** A promise that no other scanned file differs from what `memory` holds. */
  readonly changedFiles?: ReadonlySet<string>;
  readonly store?: ResultStore;
  readonly shareOut?: ShareOut;
  /** False scans files that have nothing to do with Nest. */
  readonly needsNest: boolean;
}

interface Completed {
  readonly diagnosis: Diagnosis;
  readonly memory: Memory;
  /** The diagnosis follows from what was read through the plan's host, and from nothing else. */
  readonly isRepeatable: boolean;
}

/** Walks each file, then links and judges each project, and assembles the report. */
export async function runPlan(plan: Plan, run: Run): Promise<Completed> {
  const { memory, startedAt } = run;
  const results = createFileResults(plan, memory?.parsed ?? new Map(), run);
  const morphProjects = new Map<string, MorphProject>();
  const morphOf = memoize(({ environment, files }: ProjectPlan): MorphProject => {
    const key = JSON.stringify(environment);
    const morph =
      memory?.morphProjects.get(key) ?? new MorphProject(plan.host.createProject(environment));
    morphProjects.set(key, morph);
    return morph.update(files, results.sourceOf);
  });

  await parseFiles(plan, results, {
    ...run,
    parserOf: (project) =>
      createFileParser({
        root: plan.root,
        rules: [...project.rules.values()],
        rulesKey: project.rulesKey,
        hasImpureRules: project.hasImpureRules,
        morph: () => morphOf(project),
      }),
  });

  const projects = projectsToJudge(plan, results, run);
  const crossImports = once(() => findCrossImports(plan, results));
  const analyses: Analysis[] = [];
  const linkings = new Map<string, Linking>();
  let unclaimed: AppModel | undefined = run.container;
  for (const project of projects) {
    const last = memory?.linkings.get(project.root);
    const linking = last?.moveTo(plan, project, results)
      ? last
      : new Linking(plan, project, results);
    linkings.set(project.root, linking);
    const claims =
      unclaimed && (project === projects.at(-1) || describesProject(unclaimed, linking.codebase));
    const container = claims ? unclaimed : undefined;
    if (claims) unclaimed = undefined;
    const morph = (): MorphProject => morphOf(project);
    analyses.push(
      await analyse({ plan, project, results, linking, container, morph, crossImports }),
    );
  }

  const diagnosis = diagnosisOf({ plan, analyses, results, startedAt });
  return {
    diagnosis,
    isRepeatable:
      diagnosis.report.ruleErrors.length === 0 &&
      !plan.projects.some(({ hasImpureRules }) => hasImpureRules) &&
      // The type checker reads installed packages by itself.
      ![...morphProjects.values()].some(({ project }) => hasComputedTypes(project)),
    memory: { parsed: results.parsed, morphProjects, linkings },
  };
}

function projectsToJudge(plan: Plan, results: FileResults, run: Run): readonly ProjectPlan[] {
  const files = plan.projects.flatMap((project) => project.files);
  const isNestSource = (file: string): boolean => {
    const { facts } = results.get(file);
    return facts !== undefined && facts.usesNest && !facts.syntaxError;
  };
  if (!run.needsNest || files.some(isNestSource)) return plan.projects;
  if (run.container) return plan.projects.map((project) => ({ ...project, files: [] }));
  // A project that its monorepo counts as Nest may hold plain helpers.
  if (plan.layout === 'member' && files.length > 0) return plan.projects;

  const cause =
    files.length === 0
      ? 'it has no TypeScript files, or the config excludes them all'
      : `none of its TypeScript files (${files.length}) can be read and imports a @nestjs package`;
  const root = plan.layout === 'member' ? plan.projects[0]?.root : plan.root;
  const lines = [`No Nest source was found in ${root}: ${cause}.`, ...warningsOf(plan, results)];
  throw new ScanError(lines.join('\n'));
}
