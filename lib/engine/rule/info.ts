import type { RuleScope } from '../../model/finding';
import type { RuleInfo } from '../../model/report';
import type { AnyRule } from './rule';

export function scopeOf({ meta, check, checkApp }: AnyRule): RuleScope {
  if (meta.scope) return meta.scope;
  if (check) return 'file';
  if (meta.category === 'schema') return 'schema';
  return checkApp ? 'project' : 'file';
}

export function ruleInfoOf(rule: AnyRule, severity = rule.meta.severity): RuleInfo {
  const { id, category, description, help } = rule.meta;
  return { id, category, severity, scope: scopeOf(rule), description, help };
}
