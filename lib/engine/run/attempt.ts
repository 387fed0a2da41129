import { messageOf } from '../../model/errors';
import type { RawFinding } from '../rule/raw-finding';
import type { RuleFailure } from '../parse/file-result';

/** What one call of a rule gave. */
export interface Outcome {
  readonly step: 'visitors' | 'check' | 'judge' | 'checkApp';
  readonly findings: readonly RawFinding[];
  readonly failures: readonly RuleFailure[];
  readonly timedOut?: boolean;
}

const TIME_LIMIT_SECONDS = 60;

interface Call extends Omit<RuleFailure, 'error'> {
  readonly step: Outcome['step'];
}

/** Calls a rule so that nothing it does, short of blocking, can stop the scan. */
export async function attempt(
  { step, ...call }: Call,
  run: (record: (finding: RawFinding) => void) => void | Promise<void>,
): Promise<Outcome> {
  const findings: RawFinding[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let timedOut = false;
  try {
    const pending = run((finding) => findings.push(finding));
    if (pending) {
      // A promise that never settles would otherwise end the process without a report.
      const limit = new Promise((_resolve, reject) => {
        timer = setTimeout(() => {
          timedOut = true;
          reject(new Error(`It did not finish within ${TIME_LIMIT_SECONDS} seconds.`));
        }, TIME_LIMIT_SECONDS * 1000);
      });
      await Promise.race([pending, limit]);
    }
    return { step, findings: [...findings], failures: [] };
  } catch (error) {
    const failures = [{ ...call, error: messageOf(error) }];
    return { step, findings: [...findings], failures, timedOut };
  } finally {
    clearTimeout(timer);
  }
}
