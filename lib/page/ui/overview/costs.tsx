import type { VNode } from 'preact';
import { groupBy } from '../../../model/collections';
import type { Report } from '../../../model/report';
import { penaltyOf } from '../../../model/score';
import { count } from '../../../report/text';
import type { PageData } from '../../protocol';
import { toneOfWorst } from '../parts/tones';
import { hrefOf } from '../shell/address';

const COSTLIEST_RULES = 8;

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
            <span class={`bar ${toneOfWorst(found)}`}>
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
