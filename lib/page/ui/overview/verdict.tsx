import type { VNode } from 'preact';
import { IMPACTS, type Impact } from '../../../model/finding';
import type { Report, Score } from '../../../model/report';
import { missedMinimum } from '../../../model/score';
import { byCause } from '../../../model/verdict';
import { describeFindings, describeVerdict, labelOf } from '../../../report/sentences';
import { count } from '../../../report/text';
import { Notice } from '../parts/basics';
import { IMPACT_TONES, type Tone, toneOfScore, toneOfVerdict } from '../parts/tones';
import { hrefOf } from '../shell/address';
import type { TabProps } from '../shell/context';
import { isLive } from '../shell/resources';

export function Verdict({ data, findings, isStale }: Omit<TabProps, 'params'>): VNode {
  const { report, minScore } = data;
  const { verdict, score, scoreWithoutBaseline, project } = report;
  const missed = missedMinimum(report, minScore);
  const isFatal = report.summary.fatal > 0;
  const scoring = [
    // The score weighs findings against the app's size, so one fatal finding leaves it "Excellent".
    !isFatal && `Score: ${score.label}`,
    describeFindings(findings, report),
    scoreWithoutBaseline && `${scoreWithoutBaseline.value} without the baseline's findings`,
    minScore !== undefined && !missed && `meets the minimum of ${minScore}`,
  ];
  const facts = [
    project.nestVersion && `Nest ${project.nestVersion}`,
    project.framework,
    project.orm,
    count(project.fileCount, 'file'),
    count(project.moduleCount, 'module'),
  ];
  return (
    <section class="card verdict">
      <div class="words">
        <h2 class={toneOfVerdict(verdict)}>{labelOf(verdict)}</h2>
        <p class="boot">{bootOf(report, isStale)}</p>
        <p class="muted">{scoring.filter(Boolean).join(' · ')}</p>
        <p class="muted">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <div class="totals">
        {IMPACTS.map((impact) => (
          <Total key={impact} impact={impact} report={report} />
        ))}
      </div>
      <ScoreRing score={score} tone={missed || isFatal ? 'error' : toneOfScore(report)} />
      {missed && (
        <Notice tone="error">
          <strong>Failing.</strong> {missed}
        </Notice>
      )}
    </section>
  );
}

function bootOf(report: Report, isStale?: boolean): string {
  if (report.summary.fatal > 0 || report.unseen) return describeVerdict(report);
  // A watcher serves the page too, and has only read the source.
  const sawBoot = isLive && report.witnesses.includes('container');
  if (!sawBoot) return 'Nothing was found that stops the app from booting.';
  return isStale ? 'The app had booted when this diagnosis was made.' : 'The app boots.';
}

/** Counts as the verdict does: findings with one cause are one. */
function Total({ impact, report }: { impact: Impact; report: Report }): VNode {
  const found = report.diagnostics.filter((finding) => finding.impact === impact);
  const causes = byCause(found);
  const old = causes.filter(([first]) => first.baselined).length;
  return (
    <a class={found.length > 0 ? IMPACT_TONES[impact] : ''} href={hrefOf('findings', { impact })}>
      <strong>{causes.length}</strong> {causes.length === 1 ? impact : `${impact}s`}
      {found.length > causes.length && <small>in {found.length} findings</small>}
      {old > 0 && <small>{causes.length - old} new</small>}
    </a>
  );
}

function ScoreRing({ score, tone }: { score: Score; tone: Tone }): VNode {
  return (
    <svg
      class={`ring ${tone}`}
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
