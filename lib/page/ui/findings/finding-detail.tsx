import type { VNode } from 'preact';
import type { Finding } from '../../../model/finding';
import type { PageData } from '../../protocol';
import { Section, Tag } from '../parts/basics';
import { CodeFrame } from '../parts/code';
import { ImpactTags } from '../parts/finding-links';
import { Sentence } from '../parts/markdown';
import { Place } from '../parts/place';
import { hrefOf } from '../shell/address';

const EVIDENCE = {
  source: 'seen in the source',
  container: 'seen in the container',
  both: 'seen in the source and the container',
};

export function FindingDetail({ finding, data }: { finding: Finding; data: PageData }): VNode {
  const rule = data.rules.find(({ id }) => id === finding.rule);
  const related = (finding.related ?? []).map((place, index) => (
    <li key={index}>
      <Place at={place} /> <Sentence text={place.note} />
    </li>
  ));
  return (
    <article>
      <div class="tags">
        <ImpactTags finding={finding} />
        <Tag>{finding.severity}</Tag>
        <Tag>{EVIDENCE[finding.evidence]}</Tag>
        {finding.project && <Tag>{finding.project}</Tag>}
      </div>
      <h2>
        <Sentence text={finding.message} />
      </h2>
      <div class="frame">
        <div class="caption">
          {finding.filePath ? <Place at={finding} /> : (finding.subject ?? 'No source was found.')}
        </div>
        <CodeFrame finding={finding} />
      </div>
      <Section title="Related" items={related} />
      <section>
        <h3>Remedy</h3>
        <p class="remedy">
          <Sentence text={finding.help} />
        </p>
        {finding.fix && (
          <p class="muted">
            <code>nest-doctor --fix</code> makes this edit.
          </p>
        )}
      </section>
      <section>
        <h3>Rule</h3>
        <a href={hrefOf('rules', { rule: finding.rule })}>{finding.rule}</a>
        <p class="muted">
          <Sentence text={rule?.description ?? ''} />
        </p>
      </section>
    </article>
  );
}
