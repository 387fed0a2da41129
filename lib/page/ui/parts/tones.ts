import { type Finding, SEVERITIES, type Severity } from '../../../model/finding';
import type { Score } from '../../../model/report';

export type Tone = Severity | 'good';

export function toneOfScore({ label }: Score): Tone {
  if (label === 'Excellent' || label === 'Good') return 'good';
  return label === 'Fair' ? 'warning' : 'error';
}

export function worstSeverity(findings: readonly Finding[]): Severity | undefined {
  return SEVERITIES.find((severity) => findings.some((one) => one.severity === severity));
}
