import { ValidationError } from '../model/errors';
import type { Report } from '../model/report';
import { failedGates } from '../engine/findings/gates';

export type FailOn = 'error' | 'warning';

/** Why the report fails `failOn`, or undefined when it passes. */
export function refusalOf(report: Report, failOn: FailOn): string | undefined {
  if (failOn !== 'error' && failOn !== 'warning') {
    throw new ValidationError(`failOn is ${JSON.stringify(failOn)}: use "error" or "warning".`);
  }
  return failedGates(report, { blocking: failOn }).join(' ') || undefined;
}
