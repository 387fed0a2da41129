import { isOnSurface } from '../../model/finding';
import type { Report } from '../../model/report';
import { missedMinimum } from '../../model/score';
import { UNLOADABLE_FILES } from '../../model/unseen';

export interface Gates {
  readonly minScore?: number;
  /** Findings of this severity or worse fail. */
  readonly blocking?: 'none' | 'warning' | 'error';
  readonly maxErrors?: number;
}

const PRESET_HINT =
  'All of them are matters of convention, which pass with "preset": "recommended" in the config, or --preset recommended.';

/** One sentence for each gate the report fails. Findings in the baseline fail none. */
export function failedGates(
  report: Report,
  { minScore, blocking = 'none', maxErrors }: Gates,
): string[] {
  if (minScore === undefined && maxErrors === undefined && blocking === 'none') return [];

  const failures: string[] = [];
  const fresh = report.diagnostics.filter((one) => !one.baselined && isOnSurface(one, 'ciFailure'));
  const errors = fresh.filter(({ severity }) => severity === 'error').length;
  const warnings = fresh.filter(({ severity }) => severity === 'warning').length;
  const qualifier = report.scoreWithoutBaseline ? 'new ' : '';
  const counted = (count: number, noun: string): string => plural(count, qualifier + noun);

  const fatal = report.diagnostics.filter((finding) => finding.fatal).length;
  if (fatal > 0) failures.push(`The app will not boot: ${plural(fatal, 'fatal finding')}.`);

  const unread = fresh.filter((one) => one.rule === UNLOADABLE_FILES && !one.fatal).length;
  if (unread > 0) failures.push(`${plural(unread, 'file')} of the app could not be checked.`);
  if (report.unseen?.source) failures.push(report.unseen.source);

  const missed = missedMinimum(report, minScore);
  if (missed) failures.push(missed);

  const failsAnyway = failures.length > 0;
  const blockers = [
    ...(blocking !== 'none' && errors > 0 ? [counted(errors, 'error')] : []),
    ...(blocking === 'warning' && warnings > 0 ? [counted(warnings, 'warning')] : []),
  ];
  if (blockers.length > 0) {
    failures.push(`Found ${blockers.join(' and ')}, and the blocking level is "${blocking}".`);
  }

  if (maxErrors !== undefined && errors > maxErrors) {
    failures.push(`Found ${counted(errors, 'error')}, above the maximum of ${maxErrors}.`);
  }

  const countsWarnings = blocking === 'warning';
  const failing = fresh.filter(
    (one) => one.severity === 'error' || (countsWarnings && one.severity === 'warning'),
  );
  const isAllTaste = failing.every(({ impact }) => impact === 'convention');
  if (failures.length > 0 && !failsAnyway && isAllTaste && !report.preset) {
    failures.push(PRESET_HINT);
  }
  return failures;
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
