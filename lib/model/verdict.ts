import { groupBy } from './collections';
import { IMPACTS } from './finding';
import type { Finding, Impact } from './finding';
import type { Unseen } from './unseen';

/** What a report comes to. Findings with one cause count once. */
export interface Verdict {
  /** The first of these that holds. */
  readonly status: 'will-not-boot' | 'incomplete' | 'defects' | 'no-defects';
  /** The fatal ones and those in the baseline too. */
  readonly defects: number;
  readonly risks: number;
}

export type FindingGroup = readonly [Finding, ...Finding[]];

export function verdictOf(findings: readonly Finding[], unseen?: Unseen): Verdict {
  const countOf = (wanted: Impact): number =>
    byCause(findings.filter(({ impact }) => impact === wanted)).length;
  const counts = { defects: countOf('defect'), risks: countOf('risk') };
  if (findings.some(({ fatal }) => fatal)) return { status: 'will-not-boot', ...counts };
  if (unseen) return { status: 'incomplete', ...counts };
  return { status: counts.defects > 0 ? 'defects' : 'no-defects', ...counts };
}

/** One group for each thing to fix, in the order of their first findings. */
export function byCause(findings: readonly Finding[]): FindingGroup[] {
  const groups = groupBy(findings, (finding) => {
    const { cause, impact, fatal, baselined, project } = finding;
    return cause ? [impact, fatal, baselined, project, cause.message].join('\0') : {};
  });
  return [...groups.values()] as [Finding, ...Finding[]][];
}

/** Fatal findings, those that are fatal under a condition, defects, risks, conventions. */
export function compareImpact(a: Finding, b: Finding): number {
  return rankOf(a) - rankOf(b);
}

function rankOf({ fatal, fatalIfLoaded, impact }: Finding): number {
  return fatal ? -2 : fatalIfLoaded ? -1 : IMPACTS.indexOf(impact);
}
