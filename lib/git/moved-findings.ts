import { groupBy } from '../model/collections';
import type { Finding } from '../model/finding';

/**
 * Today's findings that the base has too. A fingerprint holds the file and the class, so one that
 * is left over also pairs with a vanished finding of the same rule, on the same line of code.
 */
export function findingsKeptFrom(
  before: readonly Finding[],
  after: readonly Finding[],
): Set<Finding> {
  const [old, fresh] = [before, after].map((all) => new Set(all.map((one) => one.fingerprint)));
  const vanished = groupBy(
    before.filter(({ fingerprint }) => !fresh!.has(fingerprint)),
    codeOf,
  );
  vanished.delete(undefined);
  return new Set(
    after.filter((one) => old!.has(one.fingerprint) || vanished.get(codeOf(one))?.pop()),
  );
}

/** The line without its spaces, its import path, and the name of the class that it is about. */
function codeOf({ rule, line, sourceLines, subject = '' }: Finding): string | undefined {
  const text = sourceLines?.find((one) => one.line === line)?.text;
  const [owner] = /^[A-Z]\w+(?=\.|$)/.exec(subject) ?? [''];
  const code = text?.replaceAll(owner, '').replace(/(?<=from ['"])[^'"]*\/|\s+/g, '');
  return code && `${rule} ${code}`;
}
