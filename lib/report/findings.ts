import { isOnSurface, SEVERITIES } from '../model/finding';
import type { Finding, Surface } from '../model/finding';
import type { Report } from '../model/report';
import { penaltyOf } from '../model/score';
import { compareImpact } from '../model/verdict';

/** What a surface shows: by impact and severity, then the grave, then the costliest, otherwise in the report's order. */
export function findingsOn(report: Report, surface: Surface): Finding[] {
  return report.diagnostics.filter((finding) => isOnSurface(finding, surface)).sort(worstFirst);
}

/** The same without those in the baseline. */
export function newFindingsOn(report: Report, surface: Surface): Finding[] {
  return findingsOn(report, surface).filter((finding) => !finding.baselined);
}

function worstFirst(a: Finding, b: Finding): number {
  return (
    compareImpact(a, b) ||
    SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
    Number(!a.grave) - Number(!b.grave) ||
    penaltyOf(b) - penaltyOf(a)
  );
}
