import type { VNode } from 'preact';
import { SEVERITIES } from '../../../model/finding';
import type { Report } from '../../../model/report';
import { describeVerdict, labelOf } from '../../../report/sentences';
import { count } from '../../../report/text';
import { toneOfScore, toneOfVerdict } from '../parts/tones';
import { hrefOf } from '../shell/address';
import type { TabProps } from '../shell/context';
import { isLive } from '../shell/resources';

const PLURALS = { error: 'errors', warning: 'warnings', info: 'info' };

export function Verdict({ data, findings }: Omit<TabProps, 'params'>): VNode {
  const { report, minScore } = data;
  const { verdict, score, project } = report;
  const facts = [
    `Score: ${score.label}`,
    project.nestVersion && `Nest ${project.nestVersion}`,
    project.framework,
    project.orm,
    count(project.fileCount, 'file'),
    count(project.moduleCount, 'module'),
    minScore !== undefined && `minimum score ${minScore}`,
  ];
  return (
    <section class="card verdict">
      <div class="words">
        <h2 class={toneOfVerdict(verdict)}>{labelOf(verdict)}</h2>
        <p class="boot">{bootOf(report)}</p>
        <p class="muted">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <ScoreRing report={report} />
      <div class="totals">
        {SEVERITIES.map((severity) => {
          const amount = findings.filter((finding) => finding.severity === severity).length;
          return (
            <a
              key={severity}
              class={amount > 0 ? severity : ''}
              href={hrefOf('findings', { severity })}
            >
              <strong>{amount}</strong> {amount === 1 ? severity : PLURALS[severity]}
            </a>
          );
        })}
      </div>
    </section>
  );
}

function bootOf(report: Report): string {
  if (report.summary.fatal > 0 || report.unseen) return describeVerdict(report);
  return isLive ? 'The app boots.' : 'Nothing was found that stops the app from booting.';
}

function ScoreRing({ report }: { report: Report }): VNode {
  const { score } = report;
  return (
    <svg
      class={`ring ${toneOfScore(report)}`}
      viewBox="0 0 100 100"
      role="img"
      aria-label={`Score ${score.value} of 100`}
    >
      <circle class="track" cx="50" cy="50" r="44" />
      <circle
        cx="50"
        cy="50"
        r="44"
        pathLength={100}
        stroke-dasharray={`${score.value} 100`}
        transform="rotate(-90 50 50)"
      />
      <text x="50" y="50">
        {score.value}
      </text>
    </svg>
  );
}
