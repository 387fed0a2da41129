import type { RuleScope } from '../../model/finding';
import type { RuleInfo } from '../../model/report';
import type { AnyRule } from './rule';

export function scopeOf({ meta }: AnyRule): RuleScope {
  return meta.scope ?? 'file';
}

export function ruleInfoOf(rule: AnyRule, severity = rule.meta.severity): RuleInfo {
  const { id, category, description, help } = rule.meta;
  return { id, category, severity, scope: scopeOf(rule), description, help };
}
