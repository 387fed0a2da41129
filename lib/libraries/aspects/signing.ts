import { allFacts, describedPackage } from '../packages';

export interface SigningAspect {
  /** Methods and functions that make a token whose claims are their first argument. */
  readonly signs?: readonly string[];
}

export const TOKEN_SIGNERS = [...new Set(allFacts((it) => it.signs))];

export function signsTokens(packageName: string): boolean {
  return describedPackage(packageName).signs !== undefined;
}
