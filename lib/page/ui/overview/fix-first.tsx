import type { VNode } from 'preact';
import type { Finding } from '../../../model/finding';
import { describeItem, itemsOf } from '../../../report/items';
import { FindingLink, ImpactTags } from '../parts/finding-links';
import { Sentence } from '../parts/markdown';
import { Place } from '../parts/place';
import { hrefOf } from '../shell/address';

const FIRST_FINDINGS = 4;

export function FixFirst({ findings }: { findings: readonly Finding[] }): VNode {
  const items = itemsOf(findings.toSorted(newFirst));
  const first = items.filter((finding, index) => finding.fatal || index < FIRST_FINDINGS);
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
            {finding.fatal && (
              <p class="remedy">
                <Sentence text={finding.help} />
              </p>
            )}
          </li>
        ))}
        {items.length > first.length && (
          <li>
            <a href={hrefOf('findings')}>{items.length - first.length} more</a>
          </li>
        )}
      </ul>
    </section>
  );
}

/** The baseline excuses nothing that stops the boot. */
function newFirst(a: Finding, b: Finding): number {
  const canWait = ({ baselined, fatal }: Finding): number => Number(!!baselined && !fatal);
  return canWait(a) - canWait(b);
}
