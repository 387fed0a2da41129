import type { VNode } from 'preact';
import { groupBy } from '../../../model/collections';
import { CATEGORIES, type Finding } from '../../../model/finding';
import type { Report } from '../../../model/report';
import { penaltyOf } from '../../../model/score';
import { describeFindings, describeScore, describeSummary } from '../../../report/sentences';
import { count } from '../../../report/text';
import type { PageData } from '../../protocol';
import { Tag } from '../parts/basics';
import { FindingLink } from '../parts/finding-links';
import { Place } from '../parts/place';
import { toneOfScore, worstSeverity } from '../parts/tones';
import { hrefOf } from '../shell/address';

const FIRST_FINDINGS = 4;
const COSTLIEST_RULES = 8;

export function FixFirst({ findings }: { findings: readonly Finding[] }): VNode {
  const first = findings.filter((finding, index) => finding.fatal || index < FIRST_FINDINGS);
  return (
    <section class="card">
      <h2>Fix first</h2>
      {first.length === 0 && <p class="muted">No findings.</p>}
      <ul class="divided">
        {first.map((finding) => (
          <li key={finding.fingerprint} class="first">
            <FindingLink finding={finding} />
            <div>
              {finding.fatal && <Tag tone="error">stops the boot</Tag>} <Place at={finding} />
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Costs({ data: { report } }: { data: PageData }): VNode | null {
  const costs = [...groupBy(report.diagnostics, ({ rule }) => rule)]
    .map(([rule, found]) => ({
      rule,
      found,
      penalty: found.reduce((sum, one) => sum + penaltyOf(one), 0),
    }))
    .filter(({ penalty }) => penalty > 0)
    .sort((a, b) => b.penalty - a.penalty)
    .slice(0, COSTLIEST_RULES);
  const most = costs[0]?.penalty;
  if (!most) return null;
  return (
    <section class="card">
      <h2>What costs the most points</h2>
      <ul class="divided">
        {costs.map(({ rule, found, penalty }) => (
          <li key={rule} class="cost">
            <a href={hrefOf('findings', { rule })}>{rule}</a>
            <span class="muted">{count(found.length, 'finding')}</span>
            <span class={`bar ${worstSeverity(found)}`}>
              <span style={{ width: `${(100 * penalty) / most}%` }} />
            </span>
            <strong>{pointsOf(penalty, report)}</strong>
          </li>
        ))}
      </ul>
    </section>
  );
}

function pointsOf(penalty: number, { project }: Report): string {
  if (project.fileCount === 0) return '';
  const points = (10 * penalty) / project.fileCount;
  return `−${points.toFixed(points < 0.1 ? 2 : 1)}`;
}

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
        {projects.map(({ name, score, summary, fileCount }) => (
          <li key={name} class="pair">
            <a href={hrefOf('findings', { project: name })}>{name}</a>
            <span class="muted">
              {count(fileCount, 'file')} · {describeSummary(summary)}{' '}
              <Tag tone={toneOfScore(score)}>{describeScore(score)}</Tag>
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
