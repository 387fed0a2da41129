import { groupBy, uniqueBy } from '../../model/collections';
import type { Report, RuleError } from '../../model/report';
import { maskSecrets } from '../../model/secrets';
import { comparePaths as compareText, relativePath } from '../../static/project/paths';
import { didYouMean } from '../config/nearest';
import { findRuleId } from '../config/rule-ids';
import type { Analysis } from '../run/run-project';
import type { Plan } from '../plan/plan';
import { withoutUndefined } from '../rule/plain-data';
import type { FileResults } from '../incremental/file-results';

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
