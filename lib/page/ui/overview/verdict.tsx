import type { VNode } from 'preact';
import { SEVERITIES } from '../../../model/finding';
import type { Report, Score } from '../../../model/report';
import { describeFatal } from '../../../report/sentences';
import { count } from '../../../report/text';
import { toneOfScore } from '../parts/tones';
import { hrefOf } from '../shell/address';
import type { TabProps } from '../shell/context';
import { isLive } from '../shell/resources';

const PLURALS = { error: 'errors', warning: 'warnings', info: 'info' };

export function Verdict({ data, findings }: Omit<TabProps, 'params'>): VNode {
  const { report, minScore } = data;
  const { score, project } = report;
  const facts = [
    project.nestVersion && `Nest ${project.nestVersion}`,
    project.framework,
    project.orm,
    count(project.fileCount, 'file'),
    count(project.moduleCount, 'module'),
    minScore !== undefined && `minimum score ${minScore}`,
  ];
  return (
    <section class="card verdict">
      <ScoreRing score={score} />
      <div class="words">
        <h2>{score.label}</h2>
        <p class={`boot ${report.summary.fatal > 0 ? 'error' : 'good'}`}>{bootOf(report)}</p>
        <p class="muted">{facts.filter(Boolean).join(' · ')}</p>
      </div>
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

function bootOf({ summary }: Report): string {
  if (summary.fatal > 0) return describeFatal(summary.fatal);
  return isLive ? 'The app boots.' : 'Nothing was found that stops the app from booting.';
}

function ScoreRing({ score }: { score: Score }): VNode {
  return (
    <svg
      class={`ring ${toneOfScore(score)}`}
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
