import type { VNode } from 'preact';
import { CATEGORIES } from '../../../model/finding';
import type { Report } from '../../../model/report';
import { describeScore, describeSummary, labelOf } from '../../../report/sentences';
import { count } from '../../../report/text';
import { Tag } from '../parts/basics';
import { whereOff, whyUnchecked } from '../parts/categories';
import { describeImpacts } from '../parts/impacts';
import { IMPACT_TONES, toneOfVerdict } from '../parts/tones';
import { hrefOf } from '../shell/address';
import type { TabProps } from '../shell/context';

export function Categories({ data, findings }: Omit<TabProps, 'params'>): VNode {
  return (
    <section class="card">
      <h2>Categories</h2>
      <ul class="divided">
        {CATEGORIES.map((category) => {
          const found = findings.filter((finding) => finding.category === category);
          const unchecked = found.length === 0 && whyUnchecked(category, data);
          const off = whereOff(category, data);
          const tone = found[0] ? IMPACT_TONES[found[0].impact] : 'good';
          return (
            <li key={category} class="pair">
              <a href={hrefOf('findings', { category })}>
                <span class={`dot ${unchecked ? 'hollow' : tone}`} /> {category}
              </a>
              <span class="muted">
                {unchecked || [describeImpacts(found), off].filter(Boolean).join(' · ')}
              </span>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

export function Projects({ report: { projects = [] } }: { report: Report }): VNode | null {
  if (projects.length === 0) return null;
  return (
    <section class="card">
      <h2>Projects</h2>
      <ul class="divided">
        {projects.map(({ name, verdict, score, summary, fileCount }) => (
          <li key={name} class="pair">
            <a href={hrefOf('findings', { project: name })}>{name}</a>
            <span class="muted">
              <Tag tone={toneOfVerdict(verdict)}>{labelOf(verdict)}</Tag> {describeScore(score)} ·{' '}
              {count(fileCount, 'file')} · {describeSummary(summary)}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
