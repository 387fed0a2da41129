import type { Evidence } from '../../model/finding';
import type { ActiveRule } from '../plan/active-rules';
import type { RawFinding } from '../rule/raw-finding';
import type { Outcome } from './attempt';
import { runRule } from './run-rules';
import type { View } from './run-rules';

export interface WitnessViews {
  /** Absent without sources. */
  readonly source?: View;
  readonly container: View;
}

/** Asks each witness alone, to mark what a rule found in the merged model with who saw it. */
export async function withEvidence(
  active: ActiveRule,
  outcomes: readonly Outcome[],
  { source, container }: WitnessViews,
): Promise<readonly Outcome[]> {
  if (outcomes.every(({ findings }) => findings.length === 0)) return outcomes;
  const ask = async (view: View): Promise<RawFinding[]> =>
    (await runRule(active, view)).flatMap(({ findings }) => findings);
  const bySource = source ? await ask(source) : [];
  const byContainer = source ? await ask(container) : [];

  return outcomes.map((outcome) => {
    const seenInSource = matched(outcome.findings, bySource, [placeOf, messageOf]);
    const seenInContainer = matched(outcome.findings, byContainer, [messageOf, subjectOf]);
    const evidenceOf = (finding: RawFinding): Evidence => {
      if (!seenInSource.has(finding)) return 'container';
      return seenInContainer.has(finding) ? 'both' : 'source';
    };
    const findings = outcome.findings.map((one) => ({ ...one, evidence: evidenceOf(one) }));
    return { ...outcome, findings };
  });
}

type Trait = (finding: RawFinding) => string | undefined;

const placeOf: Trait = ({ at }) => at && `${at.file}:${at.line}:${at.column}`;
const messageOf: Trait = ({ message }) => message;
const subjectOf: Trait = ({ subject }) => subject;

/** Those of `merged` that a witness gave too, by the first trait that pairs them. */
function matched(
  merged: readonly RawFinding[],
  alone: readonly RawFinding[],
  traits: readonly Trait[],
): Set<RawFinding> {
  const found = new Set<RawFinding>();
  let unpaired = alone;
  for (const traitOf of traits) {
    const given = new Set(unpaired.map(traitOf));
    given.delete(undefined);
    const paired = merged.filter((one) => !found.has(one) && given.has(traitOf(one)));
    for (const one of paired) found.add(one);
    const used = new Set(paired.map(traitOf));
    unpaired = unpaired.filter((one) => !used.has(traitOf(one)));
  }
  return found;
}
