import type { VNode } from 'preact';
import type { Finding } from '../../../model/finding';
import { describeItem, itemsOf } from '../../../report/items';
import { Tag } from '../parts/basics';
import { FindingLink } from '../parts/finding-links';
import { Place } from '../parts/place';

const FIRST_FINDINGS = 4;

export function FixFirst({ findings }: { findings: readonly Finding[] }): VNode {
  const first = itemsOf(findings).filter(
    (finding, index) => finding.fatal || index < FIRST_FINDINGS,
  );
  return (
    <section class="card">
      <h2>Fix first</h2>
      {first.length === 0 && <p class="muted">No findings.</p>}
      <ul class="divided">
        {first.map((finding) => (
          <li key={finding.fingerprint} class="first">
            <FindingLink finding={{ ...finding, message: describeItem(finding) }} />
            <div>
              {finding.fatal && <Tag tone="error">stops the boot</Tag>} <Place at={finding} />
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
