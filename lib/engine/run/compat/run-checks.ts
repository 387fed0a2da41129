import type { AppModel } from '../../../model/app-model';
import { once } from '../../../model/collections';
import type { Codebase } from '../../../static/codebase/declarations';
import { resolvePath } from '../../../static/project/paths';
import { attempt } from '../attempt';
import type { Outcome } from '../attempt';
import type { ActiveRule } from '../../plan/active-rules';
import type { ProjectPlan } from '../../plan/plan';
import { rawFindingOf } from '../../rule/raw-finding';
import type { CheckProblem, ProjectRuleContext, RuleContext } from '../../rule/check-contexts';
import { diProvidersOf, guardFactsOf, moduleDirectoriesOf } from './file-context';
import type { MorphProject } from '../../parse/morph-project';
import { moduleGraphOf, providersOf } from './project-context';

interface Checks {
  readonly project: ProjectPlan;
  /** Those that were understood. */
  readonly files: readonly string[];
  readonly changedFiles: readonly string[];
  readonly codebase: Codebase;
  readonly apps: readonly AppModel[];
  morph(): MorphProject;
}

/** Runs each rule's `check`. Every part of its context is built when a rule first reads it. */
export async function runChecks(checks: Checks): Promise<Outcome[]> {
  const { project, files, changedFiles, codebase, apps, morph } = checks;
  const diProviders = once(() => diProvidersOf(codebase));
  const moduleDirectories = once(() => moduleDirectoriesOf(codebase));
  const guards = once(() => guardFactsOf(codebase, apps));
  const providers = once(() => providersOf(codebase, morph()));
  const moduleGraph = once(() => moduleGraphOf(codebase, apps, morph()));

  function run({ rule, options }: ActiveRule, file?: string): Promise<Outcome> {
    return attempt({ ruleId: rule.meta.id, step: 'check', file }, (record) => {
      const report = (problem: CheckProblem): void => {
        const { filePath = file, line = 1, column = 1 } = problem ?? {};
        const path = filePath && resolvePath(project.root, filePath);
        const at = path
          ? { file: path, line: Math.max(line, 1), column: Math.max(column, 1) }
          : undefined;
        record(
          rawFindingOf(rule.meta.id, { at }, { message: problem?.message, help: problem?.help }),
        );
      };
      const shared = { config: project.config, options, changedFiles, report };
      return rule.check?.(
        file === undefined
          ? withLazy<ProjectRuleContext>(
              { ...shared, files: [...files] },
              { project: () => morph().project, providers, moduleGraph },
            )
          : withLazy<RuleContext>(
              { ...shared, filePath: file },
              {
                sourceFile: () => morph().sourceFileOf(file),
                diProviders,
                moduleDirectories,
                guards,
              },
            ),
      );
    });
  }

  const outcomes: Outcome[] = [];
  for (const active of project.rules.values()) {
    if (!active.rule.check || files.length === 0) continue;
    for (const file of active.rule.meta.scope === 'project' ? [undefined] : files) {
      const outcome = await run(active, file);
      outcomes.push(outcome);
      if (outcome.timedOut) break;
    }
  }
  return outcomes;
}

function withLazy<Context>(
  values: Partial<Context>,
  getters: { [Key in keyof Context]?: () => Context[Key] },
): Context {
  for (const [key, get] of Object.entries<(() => unknown) | undefined>(getters)) {
    Object.defineProperty(values, key, { get, enumerable: true });
  }
  return values as Context;
}
