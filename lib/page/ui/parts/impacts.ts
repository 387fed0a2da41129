import { type Finding, IMPACTS } from '../../../model/finding';
import { byCause } from '../../../model/verdict';
import { count } from '../../../report/text';

export function describeImpacts(findings: readonly Finding[]): string {
  const parts = IMPACTS.flatMap((impact) => {
    const amount = byCause(findings.filter((finding) => finding.impact === impact)).length;
    return amount > 0 ? count(amount, impact) : [];
  });
  return parts.join(', ') || 'no findings';
}
