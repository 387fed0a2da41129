import type { Impact, RuleScope } from '../../model/finding';
import type { RuleInfo } from '../../model/report';
import type { RawFinding } from './raw-finding';
import type { AnyRule, RuleMeta } from './rule';

export function scopeOf({ meta, check, checkApp }: AnyRule): RuleScope {
  if (meta.scope) return meta.scope;
  if (check) return 'file';
  if (meta.category === 'schema') return 'schema';
  return checkApp ? 'project' : 'file';
}

/** Of a rule, or of one of its findings. Where none is stated, it is one that a preset leaves alone. */
export function impactOf(
  meta: RuleMeta,
  problem: Pick<RawFinding, 'fatal' | 'fatalIfLoaded' | 'impact' | 'severity'> = {},
): Impact {
  if (problem.fatal || problem.fatalIfLoaded) return 'defect';
  if (problem.impact) return problem.impact;
  const { severity = meta.severity } = problem;
  // A case that is more or less certain than its rule is judged by its own severity.
  if (meta.impact && (severity === meta.severity || meta.impact === 'convention'))
    return meta.impact;
  if (severity === 'info') return 'convention';
  return severity === 'error' && meta.category === 'correctness' ? 'defect' : 'risk';
}

export function ruleInfoOf(rule: AnyRule, severity = rule.meta.severity): RuleInfo {
  const { id, category, description, help } = rule.meta;
  return {
    id,
    category,
    severity,
    impact: impactOf(rule.meta),
    scope: scopeOf(rule),
    description,
    help,
  };
}
