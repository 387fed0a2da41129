import type { VNode } from 'preact';
import { CATEGORIES, type Finding } from '../../../model/finding';
import type { Report } from '../../../model/report';
import {
  describeFindings,
  describeScore,
  describeSummary,
  labelOf,
} from '../../../report/sentences';
import { count } from '../../../report/text';
import { Tag } from '../parts/basics';
import { toneOfVerdict, worstSeverity } from '../parts/tones';
import { hrefOf } from '../shell/address';

export function Categories({ findings }: { findings: readonly Finding[] }): VNode {
  return (
    <section class="card">
      <h2>Categories</h2>
      <ul class="divided">
        {CATEGORIES.map((category) => {
          const found = findings.filter((finding) => finding.category === category);
          return (
            <li key={category} class="pair">
              <a href={hrefOf('findings', { category })}>
                <span class={`dot ${worstSeverity(found) ?? 'good'}`} /> {category}
              </a>
              <span class="muted">{describeFindings(found)}</span>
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
