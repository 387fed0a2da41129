export * from './engine/rule/custom/api';
export type {
  ModuleGraph,
  ModuleInfo,
  ProjectRuleContext,
  ProviderInfo,
  RuleContext,
} from './engine/rule/check-contexts';
export type { ProjectRule, RuleMeta } from './engine/rule/rule';
export { testRule } from './engine/rule-tester';
export type { TestRuleOptions } from './engine/rule-tester';
