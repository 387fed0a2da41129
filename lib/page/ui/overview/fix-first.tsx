import type { VNode } from 'preact';
import type { Finding } from '../../../model/finding';
import { describeItem, itemsOf } from '../../../report/items';
import { FindingLink, ImpactTags } from '../parts/finding-links';
import { Place } from '../parts/place';

const FIRST_FINDINGS = 4;

export function FixFirst({ findings }: { findings: readonly Finding[] }): VNode {
  const first = itemsOf(findings.toSorted(newFirst)).filter(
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
            <div class="tags">
              <ImpactTags finding={finding} /> <Place at={finding} />
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}

/** The baseline excuses nothing that stops the boot. */
function newFirst(a: Finding, b: Finding): number {
  const canWait = ({ baselined, fatal }: Finding): number => Number(!!baselined && !fatal);
  return canWait(a) - canWait(b);
}
