import { createApp } from '../../model/app';
import type { AppModel } from '../../model/app-model';
import { append, memoize, memoizeWeakly } from '../../model/collections';
import type { EntryTable } from '../../model/entry-points';
import type { Outline } from '../../model/outline';
import { relativePath } from '../../model/paths';
import type { Endpoint, Operation } from '../../model/report';
import type { CallGraph } from '../../model/traces';
import { UNLOADABLE_FILES } from '../../model/unseen';
import type { ContainerFailure, UnreadFile } from '../../model/unseen';
import type { SourceSchema } from '../../libraries/source-schema';
import { callGraphOf } from '../../static/calls/call-graph';
import { CallIndex } from '../../static/calls/call-index';
import { CallQueries } from '../../static/calls/call-queries';
import { environmentVariablesOf, type EnvironmentVariables } from '../../static/settings/variables';
import { endpointsOf, entryTableOf, operationsOf } from '../link/endpoints';
import { outlineOf } from '../../changes/outline/outline';
import { moduleClassesOf } from './compat/file-context';
import type { MorphProject } from '../parse/morph-project';
import { runChecks } from './compat/run-checks';
import type { Parsing } from '../parse/parse-files';
import { throughJson } from '../rule/plain-data';
import type { Plan, ProjectPlan } from '../plan/plan';
import type { FileResults } from '../parse/file-result';
import type { Outcome } from './attempt';
import { withEvidence } from './evidence';
import type { WitnessViews } from './evidence';
import { linkProject } from '../link/link-project';
import type { LinkedProject } from '../link/link-project';
import { usedByOtherProjects } from '../link/other-projects';
import type { CrossImports } from '../link/other-projects';
import { runRule } from './run-rules';
import type { View } from './run-rules';
import { unloadableFindings, unreadFilesOf } from './unloadable';

/** What is kept of a project once its rules have run. */
export interface Analysis {
  readonly project: ProjectPlan;
  readonly apps: readonly AppModel[];
  readonly outcomes: readonly Outcome[];
  readonly endpoints: readonly Endpoint[];
  readonly operations: readonly Operation[];
  readonly entryTables: readonly EntryTable[];
  readonly traces?: readonly CallGraph[];
  readonly variables?: EnvironmentVariables;
  readonly schema: SourceSchema;
  readonly moduleCount: number;
  readonly unread: readonly UnreadFile[];
  readonly outline?: Outline;
}

interface Subject {
  readonly plan: Plan;
  readonly project: ProjectPlan;
  readonly results: FileResults;
  readonly linked: LinkedProject;
  /** The source's, merged with the container's if there is one. */
  readonly apps: readonly AppModel[];
  readonly container?: AppModel;
  /** For any project of the scan. */
  readonly isContainerHeard: boolean;
  readonly thrown: ContainerFailure['thrown'];
  readonly isOutlined: boolean;
  crossImports(): CrossImports;
}

interface Means extends Pick<Parsing, 'morphOf' | 'pause'> {
  /** For the source's apps alone. It may answer from an earlier scan. */
  readonly runRule: typeof runRule;
}

/** A model that a rescan keeps also keeps its resolved wiring and routes. */
const appOf = memoizeWeakly(createApp);

export async function runProject(subject: Subject, means: Means): Promise<Analysis> {
  const { plan, project, results, linked, apps, container } = subject;
  const { codebase } = linked;
  const hasSources = project.files.length > 0;
  const view = viewOf(subject);

  let witnesses: WitnessViews | undefined;
  if (container) {
    const bare = { ...project, files: [] };
    const alone = {
      project: bare,
      linked: linkProject(plan, bare, (file) => results.get(file).facts),
      apps: [container],
    };
    const source = hasSources ? { ...view, apps: linked.apps().map(appOf) } : undefined;
    witnesses = { source, container: viewOf({ ...subject, ...alone }) };
  }

  const outcomes: Outcome[] = project.files.map((file) => {
    const { findings, failures } = results.get(file);
    return { step: 'visitors', findings, failures };
  });
  for (const active of project.rules.values()) {
    await means.pause?.();
    const found = witnesses
      ? await withEvidence(active, await runRule(active, view), witnesses)
      : await means.runRule(active, view);
    outcomes.push(...found);
  }
  const files = project.files.filter((file) => !results.get(file).warning);
  const { changedFiles } = view;
  const morph = (): MorphProject => means.morphOf(project);
  const checked = await runChecks({ project, files, changedFiles, codebase, apps, morph });

  const label = plan.layout === 'monorepo' ? project.name : undefined;
  const outline = subject.isOutlined ? outlineOf(view, label) : undefined;

  // Last, because an imported file is read only once something asks for it.
  const unread = unreadFilesOf(plan, project, apps, results);
  if (project.rules.has(UNLOADABLE_FILES)) {
    const findings = unloadableFindings(unread, subject.thrown);
    outcomes.push({ step: 'judge', findings, failures: [] });
  }

  return {
    project,
    apps,
    outcomes: outcomes.concat(checked),
    unread,
    outline: outline && { ...outline, unread: reachedFilesOf(plan.root, unread) },
    endpoints: endpointsOf(view.apps, view, subject.isContainerHeard),
    operations: operationsOf(view.apps, view),
    entryTables: view.apps.map((app) => entryTableOf(app, view)),
    traces: plan.extras?.traces ? tracesOf(view) : undefined,
    variables: plan.extras?.env
      ? environmentVariablesOf({ ...view, calls: new CallQueries(view.callIndex, view.apps) })
      : undefined,
    schema: view.schema,
    moduleCount: hasSources
      ? moduleClassesOf(codebase).length
      : (container?.modules.filter((module) => !module.package && !module.placeholder).length ?? 0),
  };
}

function reachedFilesOf(root: string, unread: readonly UnreadFile[]): string[] {
  return unread.filter(({ reached }) => reached).map((one) => relativePath(root, one.filePath));
}

function tracesOf({ apps, codebase, callIndex }: View): CallGraph[] {
  return apps
    .map((app) => callGraphOf(codebase, new CallQueries(callIndex, [app]), app))
    .filter(({ entries }) => entries.length > 0);
}

function viewOf({ plan, project, results, linked, apps, crossImports }: Subject): View {
  const { codebase } = linked;
  const { files, environment } = project;
  const { fs, libraryFilesIn } = plan.host;
  const readText = memoize((file: string) => {
    // The text that its locations refer to, even if the disk is ahead.
    const source = results.parsed.get(file)?.source;
    return source && 'text' in source ? source.text : fs.readText(file);
  });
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
    apps: apps.map(appOf),
    testingModules: linked.testingModules,
    readText,
    schema: linked.schema({ readText, libraryFilesIn }),
    isUsedByOtherProjects: usedByOtherProjects(codebase, project, crossImports),
    statesOf({ rule, isCustom }) {
      const states = statesByRule.get(rule.meta.id) ?? [];
      // A copy, because the next scan uses the same results and a rule may change what it is given.
      return isCustom ? states.map(throughJson) : states;
    },
  };
}
