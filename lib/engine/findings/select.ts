import { comparesRevisions } from '../../model/changes';
import { groupBy, memoize, memoizeWeakly, uniqueBy } from '../../model/collections';
import { TESTS_TAG } from '../../model/finding';
import { isInexcusable, UNLOADABLE_FILES } from '../../model/unseen';
import { SOURCE_FILE } from '../../static/project/paths';
import { findRuleId } from '../config/rule-ids';
import { settingOf } from '../config/settings';
import type { Analysis } from '../run/run-project';
import type { Outcome } from '../run/attempt';
import type { ActiveRule } from '../plan/active-rules';
import type { Plan, ProjectPlan } from '../plan/plan';
import type { RawFinding } from '../rule/raw-finding';
import { coversLine, directivesOfText } from '../parse/directives';
import type { Directive } from '../parse/directives';
import type { FileResults } from '../parse/file-result';

/** A finding that will be a finding, with the project whose config governs it. */
export interface Selected {
  readonly finding: RawFinding;
  readonly project: ProjectPlan;
  readonly active: ActiveRule;
  readonly outcome: Outcome;
  /**
   * It lies in a library that the picked project imports. The library's own scan may not see it, as
   * it can depend on the app; but the library's files are not counted, so neither is the finding.
   */
  readonly isBorrowed: boolean;
}

/** Drops what the config or a comment silences, and keeps one finding of each fault. */
export function select(
  plan: Plan,
  analyses: readonly Analysis[],
  results: FileResults,
): Selected[] {
  const owners = new Map<string, ProjectPlan>();
  for (const one of plan.projects) for (const file of one.files) owners.set(file, one);
  const directivesOf = memoize((file: string): readonly Directive[] =>
    SOURCE_FILE.test(file) && plan.host.fs.isFile(file)
      ? results.get(file).directives
      : directivesOfText(plan.host.fs.readText(file) ?? ''),
  );

  /** Code that no project scans answers for what it does to the scanned code, and no more. */
  function concernsTheScan(finding: RawFinding, { rules }: ProjectPlan): boolean {
    const { at, related = [] } = finding;
    if (
      !at ||
      isInexcusable(finding) ||
      finding.fatalIfLoaded ||
      rules.get(finding.rule)?.rule.meta.tags?.includes(TESTS_TAG) ||
      results.parsed.get(at.file)?.isScanned !== false
    )
      return true;
    return (
      !!plan.neighbourOwning?.(at.file) || related.some(({ filePath }) => owners.has(filePath))
    );
  }

  function isSilenced({ finding, project, active }: Selected): boolean {
    const { rule, at, owner, subject, declarationLine, acceptedAt = [] } = finding;
    if (active.excludedClasses.includes(owner ?? subject?.split('.')[0] ?? '')) return true;
    if (!at) return false;
    if (project.ignores(at.file)) return true;
    const places = [at, { file: at.file, line: declarationLine ?? at.line }, ...acceptedAt];
    return places.some(({ file, line }) =>
      directivesOf(file).some(
        (directive) =>
          coversLine(directive, line) &&
          (directive.hasReason || !comparesRevisions(rule)) &&
          (directive.rules.length === 0 || directive.rules.some((id) => findRuleId(id, [rule]))),
      ),
    );
  }

  const candidates = analyses.flatMap(({ project: reporter, outcomes }) =>
    outcomes.flatMap((outcome) =>
      outcome.findings
        .filter((one) => concernsTheScan(one, reporter))
        .flatMap((finding): Selected[] => {
          const file = finding.at?.file ?? '';
          const neighbour = owners.has(file) ? undefined : plan.neighbourOwning?.(file);
          const project = owners.get(file) ?? neighbour ?? reporter;
          const active = project.rules.get(finding.rule) ?? lentRule(reporter, project, finding);
          return active ? [{ finding, project, active, outcome, isBorrowed: !!neighbour }] : [];
        }),
    ),
  );
  const selected = oncePerFault(candidates.filter((candidate) => !isSilenced(candidate)));
  return selected.filter((one) => !isExplainedBy(selected, one.finding));
}

/** A rule that foresaw why a file throws says more than the error does. */
function isExplainedBy(selected: readonly Selected[], { rule, fatal, at }: RawFinding): boolean {
  if (rule !== UNLOADABLE_FILES || !fatal) return false;
  return selected.some(
    ({ finding }) =>
      finding.fatal &&
      finding.rule !== rule &&
      finding.at?.file === at?.file &&
      finding.at?.line === at?.line,
  );
}

/** An app's custom rule also speaks in a library that lacks it, unless the library turned it off. */
function lentRule(
  from: ProjectPlan,
  to: ProjectPlan,
  { rule }: RawFinding,
): ActiveRule | undefined {
  const active = from.rules.get(rule);
  return active && settingOf(to.config, active.rule.meta).enabled ? active : undefined;
}

/**
 * Apps and projects that share code each report its faults, in words that may differ (by a global
 * prefix, say). So for each rule and place, only the app that knows most is heard.
 */
function oncePerFault(candidates: readonly Selected[]): Selected[] {
  const places = groupBy(candidates, ({ finding }) => placeOf(finding));
  const heard = [...places.values()].flatMap((group) =>
    group.length > 1 ? oncePerPlace(group) : group,
  );
  return heard.sort((a, b) => weightOf(b) - weightOf(a));
}

function oncePerPlace(candidates: readonly Selected[]): Selected[] {
  const steps = groupBy(candidates, ({ outcome }) => outcome.step);
  const heard = [...steps.values()].flatMap((group) =>
    [...groupBy(group, ({ outcome }) => outcome).values()].reduce((best, next) =>
      weightOf(...next) > weightOf(...best) ? next : best,
    ),
  );
  const fatalFirst = heard.sort((a, b) => weightOf(b) - weightOf(a));
  return uniqueBy(fatalFirst, ({ finding }) => finding.message);
}

/** Kept with the finding, since a rescan would hash each of these long texts again. */
const placeOf = memoizeWeakly(
  ({ rule, at, subject }: RawFinding): string =>
    `${rule}\n${at ? `${at.file}:${at.line}:${at.column}` : subject}`,
);

function weightOf(...group: readonly Selected[]): number {
  const isFatal = group.some(({ finding }) => finding.fatal);
  const isConfirmed = group.some(({ finding }) => (finding.evidence ?? 'source') !== 'source');
  return (isFatal ? 2 : 0) + (isConfirmed ? 1 : 0) + group.length / (group.length + 1);
}
