import type { VNode } from 'preact';
import type { Finding } from '../../../model/finding';
import { hrefOf } from '../shell/address';
import { Section, Tag } from './basics';
import { Sentence } from './markdown';
import { worstSeverity } from './tones';

export function FindingLink({ finding }: { finding: Finding }): VNode {
  return (
    <a class="finding-link" href={hrefOf('findings', { finding: finding.fingerprint })}>
      <span class={`dot ${finding.severity}`} role="img" aria-label={finding.severity} />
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

/** How many there are, in the colour of the worst. */
export function FindingCount({ findings = [] }: { findings?: readonly Finding[] }): VNode | null {
  return findings.length > 0 ? <Tag tone={worstSeverity(findings)}>{findings.length}</Tag> : null;
}
