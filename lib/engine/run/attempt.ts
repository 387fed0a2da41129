import { messageOf } from '../../model/errors';
import type { Sighting } from '../rule/reported';
import type { RuleFailure } from '../parse/file-result';

/** What one call of a rule gave. */
export interface Outcome {
  readonly step: 'visitors' | 'check' | 'judge' | 'checkApp';
  readonly sightings: readonly Sighting[];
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
  run: (record: (sighting: Sighting) => void) => void | Promise<void>,
): Promise<Outcome> {
  const sightings: Sighting[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let timedOut = false;
  try {
    const pending = run((sighting) => sightings.push(sighting));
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
    return { step, sightings: [...sightings], failures: [] };
  } catch (error) {
    const failures = [{ ...call, error: messageOf(error) }];
    return { step, sightings: [...sightings], failures, timedOut };
  } finally {
    clearTimeout(timer);
  }
}
