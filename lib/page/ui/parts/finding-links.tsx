import type { VNode } from 'preact';
import type { Finding } from '../../../model/finding';
import { hrefOf } from '../shell/address';
import { Section, Tag } from './basics';
import { Sentence } from './markdown';
import { IMPACT_TONES, toneOfWorst } from './tones';

export function FindingLink({ finding }: { finding: Finding }): VNode {
  return (
    <a class="finding-link" href={hrefOf('findings', { finding: finding.fingerprint })}>
      <span class={`dot ${IMPACT_TONES[finding.impact]}`} role="img" aria-label={finding.impact} />
      <span>
        <Sentence text={finding.message} />
      </span>
    </a>
  );
}

export function FindingLinks({ findings }: { findings: readonly Finding[] }): VNode {
  const items = findings.map((finding) => (
    <li key={finding.fingerprint}>
      <FindingLink finding={finding} />
    </li>
  ));
  return <Section title="Findings" items={items} />;
}

/** How much it matters, and whether it is new. */
export function ImpactTags({ finding }: { finding: Finding }): VNode {
  const { impact, fatal, baselined } = finding;
  return (
    <>
      <Tag tone={IMPACT_TONES[impact]}>{fatal ? 'stops the boot' : impact}</Tag>
      {baselined && <Tag>in the baseline</Tag>}
    </>
  );
}

/** How many there are, in the colour of the worst. */
export function FindingCount({ findings = [] }: { findings?: readonly Finding[] }): VNode | null {
  return findings.length > 0 ? <Tag tone={toneOfWorst(findings)}>{findings.length}</Tag> : null;
}
