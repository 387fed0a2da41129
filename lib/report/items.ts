import { groupBy } from '../model/collections';
import type { Finding } from '../model/finding';
import { byCause } from '../model/verdict';
import type { FindingGroup } from '../model/verdict';
import { count } from './text';

/** One thing to fix: a finding, or the first of several with one cause, in that cause's words. */
export interface Item extends Finding {
  /** Empty for a finding on its own. */
  readonly affected: readonly Finding[];
}

const AFFECTED_NAMES = 3;

export function itemsOf(findings: readonly Finding[]): Item[] {
  return byCause(findings).map(([first, ...rest]) => {
    const others = rest.filter((other) => !isEcho(first, other));
    return others.length > 0
      ? { ...first, ...first.cause, affected: [first, ...others] }
      : { ...first, affected: [] };
  });
}

/** Another rule's word on the same cause in the same place adds nothing. */
function isEcho(first: Finding, other: Finding): boolean {
  return (
    other.rule !== first.rule && other.filePath === first.filePath && other.line === first.line
  );
}

/** Takes out the conventions, of which each rule is one group. */
export function foldConventions(findings: readonly Finding[]): {
  items: Item[];
  conventions: FindingGroup[];
} {
  const conventions = findings.filter(({ impact }) => impact === 'convention');
  return {
    items: itemsOf(findings.filter(({ impact }) => impact !== 'convention')),
    conventions: byRule(conventions),
  };
}

export function byRule<One extends Finding>(findings: readonly One[]): [One, ...One[]][] {
  const groups = groupBy(findings, ({ severity, rule }) => `${severity} ${rule}`);
  return [...groups.values()] as [One, ...One[]][];
}

/** The message, with what the cause affects, for formats that list no places. */
export function describeItem({ message, affected }: Item): string {
  if (affected.length === 0) return message;
  const names = [...new Set(affected.flatMap(({ subject }) => subject ?? []))];
  const shown = names.length > AFFECTED_NAMES ? [...names.slice(0, AFFECTED_NAMES), '…'] : names;
  return `${message} (${[count(affected.length, 'finding'), shown.join(', ')].filter(Boolean).join(': ')})`;
}
