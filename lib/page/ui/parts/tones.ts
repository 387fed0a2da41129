import { type Finding, type Impact, IMPACTS, type Severity } from '../../../model/finding';
import type { Report } from '../../../model/report';
import type { Verdict } from '../../../model/verdict';

export type Tone = Severity | 'good';

export const IMPACT_TONES: Readonly<Record<Impact, Tone>> = {
  defect: 'error',
  risk: 'warning',
  convention: 'info',
};

export function toneOfVerdict({ status, risks }: Verdict): Tone {
  if (status === 'no-defects') return risks > 0 ? 'warning' : 'good';
  return status === 'incomplete' ? 'warning' : 'error';
}

/** Green only where nothing is broken. */
export function toneOfScore({
  score: { label },
  verdict,
}: Pick<Report, 'score' | 'verdict'>): Tone {
  if (label === 'Excellent' || label === 'Good')
    return verdict.status === 'no-defects' ? 'good' : 'info';
  return label === 'Fair' ? 'warning' : 'error';
}

/** By impact, as the verdict is: a convention is never red, whatever its severity. */
export function toneOfWorst(findings: readonly Finding[]): Tone | undefined {
  const worst = IMPACTS.find((impact) => findings.some((one) => one.impact === impact));
  return worst && IMPACT_TONES[worst];
}
