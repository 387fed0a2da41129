export * from './engine/custom/api';
export type {
  ModuleGraph,
  ModuleInfo,
  ProjectRuleContext,
  ProviderInfo,
  RuleContext,
} from './engine/compat/contexts';
export type { ProjectRule, RuleMeta } from './engine/rule';
export { testRule } from './engine/rule-tester';
export type { TestRuleOptions } from './engine/rule-tester';
