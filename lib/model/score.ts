import { CATEGORIES, isOnSurface } from './finding';
import type { Category, Finding, Severity } from './finding';
import type { Report, Score, Summary } from './report';

type Weighed = Pick<Finding, 'severity' | 'category' | 'surfaces'>;

const SEVERITY_WEIGHTS: Record<Severity, number> = { error: 3, warning: 1.5, info: 0.5 };

const CATEGORY_WEIGHTS: Record<Category, number> = {
  security: 1.5,
  correctness: 1.3,
  schema: 1.1,
  architecture: 1,
  performance: 0.8,
};

const LABELS = [
  [90, 'Excellent'],
  [75, 'Good'],
  [50, 'Fair'],
  [25, 'Poor'],
] as const;

/** What a finding weighs. Nothing, when it is kept off the `score` surface. */
export function penaltyOf(finding: Weighed): number {
  if (!isOnSurface(finding, 'score')) return 0;
  return SEVERITY_WEIGHTS[finding.severity] * CATEGORY_WEIGHTS[finding.category];
}

export function scoreOf(findings: readonly Weighed[], fileCount: number): Score {
  // Summed in whole hundredths, so that the order of the findings cannot tip the rounding.
  const hundredths = findings.reduce((sum, one) => sum + Math.round(penaltyOf(one) * 100), 0);
  const value =
    fileCount === 0 ? 100 : Math.max(0, Math.round(100 - hundredths / (10 * fileCount)));
  return { value, label: LABELS.find(([least]) => value >= least)?.[1] ?? 'Critical' };
}

/** Says by how much, when the score misses the minimum. Findings in the baseline do not count. */
export function missedMinimum(
  { score, scoreWithoutBaseline }: Report,
  minScore: number | undefined,
): string | undefined {
  const { value } = scoreWithoutBaseline ?? score;
  if (minScore === undefined || value >= minScore) return undefined;
  const which = scoreWithoutBaseline ? 'score of the findings outside the baseline' : 'score';
  return `The ${which} is ${value}, below the minimum of ${minScore}.`;
}

export function summarize(findings: readonly Finding[]): Summary {
  const count = (test: (finding: Finding) => boolean): number => findings.filter(test).length;
  return {
    total: findings.length,
    errors: count(({ severity }) => severity === 'error'),
    warnings: count(({ severity }) => severity === 'warning'),
    info: count(({ severity }) => severity === 'info'),
    fatal: count(({ fatal }) => fatal === true),
    byCategory: Object.fromEntries(
      CATEGORIES.map((name) => [name, count(({ category }) => category === name)]),
    ) as Record<Category, number>,
  };
}
