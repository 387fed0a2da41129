import { groupBy, uniqueBy } from '../../model/collections';
import { ScanError } from '../../model/errors';
import type { Report, RuleError } from '../../model/report';
import { maskSecrets } from '../../model/secrets';
import type { ContainerFailure, Unseen } from '../../model/unseen';
import { comparePaths as compareText, relativePath } from '../../static/project/paths';
import { didYouMean } from '../../model/nearest';
import { findRuleId } from '../config/rule-ids';
import type { Analysis } from '../run/run-project';
import type { Plan, ProjectPlan } from '../plan/plan';
import { withoutUndefined } from '../rule/plain-data';
import type { FileResults } from '../parse/file-result';

/** A rule that fails the same way in many files gets one entry. */
export function ruleErrorsOf(root: string, analyses: readonly Analysis[]): RuleError[] {
  const failures = analyses.flatMap(({ outcomes }) => outcomes.flatMap((one) => one.failures));
  return [...groupBy(failures, ({ ruleId, error }) => `${ruleId}\n${error}`).values()]
    .flatMap(([first, ...others]) => {
      if (!first) return [];
      const more = others.length > 0 ? ` and ${others.length} more` : '';
      const where = first.file ? ` (in ${relativePath(root, first.file)}${more})` : '';
      return [{ ruleId: first.ruleId, error: maskSecrets(first.error) + where }];
    })
    .sort((a, b) => compareText(a.ruleId, b.ruleId));
}

export function unknownsOf(analyses: readonly Analysis[]): Report['unknowns'] {
  const unknowns = analyses
    .flatMap(({ apps }) => apps.flatMap((app) => app.unknowns))
    .map(({ reason, at }) => withoutUndefined({ reason, filePath: at?.file, line: at?.line }));
  return uniqueBy(unknowns, (unknown) => JSON.stringify(unknown)).sort(
    (a, b) =>
      compareText(a.filePath ?? '', b.filePath ?? '') ||
      (a.line ?? 0) - (b.line ?? 0) ||
      compareText(a.reason, b.reason),
  );
}

export function unseenOf(
  analyses: readonly Analysis[],
  containerFailure: ContainerFailure | undefined,
): Unseen | undefined {
  const reachedFirst = analyses
    .flatMap(({ unread }) => unread)
    .sort((a, b) => compareText(a.filePath, b.filePath) || Number(b.reached) - Number(a.reached));
  const files = uniqueBy(reachedFirst, ({ filePath }) => filePath);
  const projects = analyses.map(({ project }) => project);
  const missed = projects.every((project) => project.files.length === 0)
    ? projects.find((project) => project.hasNestSource?.())
    : undefined;
  const source =
    missed &&
    `No source was checked: ${missed.name} has Nest source, but the options select none of it. Check \`include\`, \`exclude\` and \`directory\`.`;
  const container = containerFailure?.failure;
  return files.length > 0 || source || container
    ? withoutUndefined({ files, container, source })
    : undefined;
}

/** Throws where there is nothing of Nest to check, since a clean report would then mean nothing. */
export function projectsToCheck(
  plan: Plan,
  results: FileResults,
  hasContainer: boolean,
): readonly ProjectPlan[] {
  const files = plan.projects.flatMap((project) => project.files);
  if (files.some((file) => results.get(file).facts?.usesNest)) return plan.projects;
  if (hasContainer) return plan.projects.map((project) => ({ ...project, files: [] }));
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

export function warningsOf(plan: Plan, results: FileResults): string[] {
  const { knownRuleIds: known } = plan;
  const ofFiles = [...results.parsed].flatMap(([file, { result, isScanned }]) => {
    if (result.warning) return [result.warning];
    if (!known || !isScanned) return [];
    return result.directives.flatMap(({ line, rules }) =>
      rules
        .filter((id) => !findRuleId(id, known))
        .map(
          (id) => `${file}:${line} ignores "${id}", which is not a rule.${didYouMean(id, known)}`,
        ),
    );
  });
  return [...new Set([...plan.warnings, ...ofFiles.sort()])].map((text) => maskSecrets(text));
}
