import { groupBy } from '../model/collections';
import type { Finding } from '../model/finding';

/** Fixes move lines and change fingerprints, so a finding is followed by its rule and subject. */
export function keyOf({ rule, filePath, subject }: Finding): string {
  return [rule, filePath, subject].join('\0');
}

/** The errors that an edit added, and those that it made fatal. */
export function newErrors(before: readonly Finding[], after: readonly Finding[]): Finding[] {
  const added = (counts: (finding: Finding) => boolean): Finding[] => {
    const old = groupBy(before.filter(counts), keyOf);
    return [...groupBy(after.filter(counts), keyOf)].flatMap(([key, alike]) =>
      alike.length > (old.get(key)?.length ?? 0) ? alike : [],
    );
  };
  return [
    ...new Set([
      ...added(({ fatal }) => fatal === true),
      ...added(({ severity }) => severity === 'error'),
    ]),
  ];
}
