import * as errors from '../model/errors';
import type { Diagnosis } from '../model/report';
import type { ScanOptions, ScanProgress } from '../engine/config/options';

export interface ScanRequest extends Omit<ScanOptions, 'onProgress'> {
  /** Paths inside the app. Where `directory` is or lies in a monorepo, they choose the project. */
  readonly clues?: readonly string[];
}

/** The diagnosis travels as JSON, so that a test runner's sandbox gets its own kind of objects. */
export type ScanOutcome =
  | { readonly diagnosis: string }
  | { readonly error: { readonly name: string; readonly message: string } };

export type ScanMessage = ScanOutcome | { readonly progress: ScanProgress };

export async function outcomeOf(scan: () => Promise<Diagnosis>): Promise<ScanOutcome> {
  try {
    return { diagnosis: JSON.stringify(await scan()) };
  } catch (error) {
    const name = error instanceof errors.NestjsDoctorError ? error.name : 'ScanError';
    return { error: { name, message: errors.messageOf(error) } };
  }
}

/** Throws what the scan threw on the other thread. */
export function diagnosisOf(outcome: ScanOutcome): Diagnosis {
  if ('diagnosis' in outcome) return JSON.parse(outcome.diagnosis) as Diagnosis;
  const { name, message } = outcome.error;
  const kind = [errors.ValidationError, errors.ConfigurationError].find((one) => one.name === name);
  throw new (kind ?? errors.ScanError)(message);
}
