import { createApp } from '../../model/app';
import type { AppModel } from '../../model/app-model';
import { append, memoize } from '../../model/collections';
import type { Endpoint } from '../../model/report';
import type { SourceSchema } from '../../libraries/source-schema';
import { CallIndex } from '../../static/calls/call-index';
import { endpointsOf } from '../findings/endpoints';
import { moduleClassesOf } from './compat/file-context';
import type { MorphProject } from '../parse/morph-project';
import { runChecks } from './compat/run-checks';
import { mergeWitnesses } from '../merge/merge';
import { throughJson } from '../rule/plain-data';
import type { Plan, ProjectPlan } from '../plan/plan';
import type { FileResults } from '../incremental/file-results';
import type { Outcome } from './attempt';
import { withEvidence } from './evidence';
import type { WitnessViews } from './evidence';
import { Linking } from '../link/link-project';
import { usedByOtherProjects } from '../link/other-projects';
import type { CrossImports } from '../link/other-projects';
import { runRule } from './run-rules';
import type { View } from './run-rules';

/** What is kept of a project once its rules have run. */
export interface Analysis {
  readonly project: ProjectPlan;
  readonly apps: readonly AppModel[];
  readonly outcomes: readonly Outcome[];
  readonly endpoints: readonly Endpoint[];
  readonly schema: SourceSchema;
  readonly moduleCount: number;
}

interface Subject {
  readonly plan: Plan;
  readonly project: ProjectPlan;
  readonly results: FileResults;
  readonly linking: Linking;
  readonly container?: AppModel;
  morph(): MorphProject;
  crossImports(): CrossImports;
}

export async function analyse(subject: Subject): Promise<Analysis> {
  const { plan, project, results, linking, container, morph } = subject;
  const { codebase } = linking;
  const hasSources = project.files.length > 0;
  const sourceApps = linking.apps();
  const apps = container
    ? mergeWitnesses(sourceApps, container, hasSources ? codebase : undefined)
    : sourceApps;
  const view = viewOf(subject, apps);

  let witnesses: WitnessViews | undefined;
  if (container) {
    const bare = { ...project, files: [] };
    const alone = { ...subject, project: bare, linking: new Linking(plan, bare, results) };
    const source = hasSources ? { ...view, apps: sourceApps.map(createApp) } : undefined;
    witnesses = { source, container: viewOf(alone, [container]) };
  }

  const outcomes: Outcome[] = project.files.map((file) => {
    const { findings, failures } = results.get(file);
    return { step: 'visitors', findings, failures };
  });
  const edited = [...results.parsed.keys()].filter(results.hasChanged);
  // The container is heard afresh for every scan.
  if (witnesses) linking.verdicts.clear();
  for (const active of project.rules.values()) {
    const found = witnesses
      ? await withEvidence(active, await runRule(active, view), witnesses)
      : await linking.verdicts.of(active, view, edited);
    outcomes.push(...found);
  }
  const files = project.files.filter((file) => !results.get(file).warning);
  const { changedFiles } = view;
  const checked = await runChecks({ project, files, changedFiles, codebase, apps, morph });

  return {
    project,
    apps,
    outcomes: outcomes.concat(checked),
    endpoints: endpointsOf(view.apps, codebase),
    schema: view.schema,
    moduleCount: hasSources
      ? moduleClassesOf(codebase).length
      : (container?.modules.filter((module) => !module.package && !module.placeholder).length ?? 0),
  };
}

function viewOf(subject: Subject, apps: readonly AppModel[]): View {
  const { plan, project, results, linking, crossImports } = subject;
  const { codebase } = linking;
  const { files, environment } = project;
  const { fs, libraryFilesIn } = plan.host;
  const readText = memoize((file: string) => fs.readText(file));
  const statesByRule = new Map<string, unknown[]>();
  for (const file of files) {
    for (const [id, state] of Object.entries(results.get(file).states))
      append(statesByRule, id, state);
  }
  return {
    codebase,
    callIndex: new CallIndex(codebase, (file) => results.get(file).calls),
    environment,
    files,
    changedFiles: files.filter(results.hasChanged),
    apps: apps.map(createApp),
    readText,
    schema: linking.schema({ readText, libraryFilesIn }),
    isUsedByOtherProjects: usedByOtherProjects(codebase, files, crossImports),
    statesOf({ rule, isCustom }) {
      const states = statesByRule.get(rule.meta.id) ?? [];
      // A copy, because the next scan uses the same results and a rule may change what it is given.
      return isCustom ? states.map(throughJson) : states;
    },
  };
}
