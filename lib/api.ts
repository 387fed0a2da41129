import { scopeOf } from './engine/rule/info';
import type { AnyRule } from './engine/rule/rule';
import type { Diagnosis, Report } from './model/report';

export type {
  ModuleGraph,
  ModuleInfo,
  ProjectRuleContext,
  ProviderInfo,
  RuleContext,
  RuleContext as CodeRuleContext,
} from './engine/rule/check-contexts';
export { isCodeDiagnostic, isSchemaDiagnostic } from './engine/rule/custom/diagnostics';
export type { CodeDiagnostic, SchemaDiagnostic } from './engine/rule/custom/diagnostics';
export type { AnyRule, ProjectRule, Rule, RuleMeta } from './engine/rule/rule';
export type { DoctorConfig, DoctorConfig as NestjsDoctorConfig } from './engine/config/options';
export { ConfigurationError, NestjsDoctorError, ScanError, ValidationError } from './model/errors';
export type { Category, Finding, Finding as Diagnostic, Severity } from './model/finding';
export type {
  ProjectInfo,
  Report,
  Report as DiagnoseResult,
  RuleError as RuleErrorInfo,
  Score,
  Summary,
  Summary as DiagnoseSummary,
} from './model/report';
export type { Schema, SchemaColumn, SchemaEntity, SchemaRelation } from './model/schema';

export interface DiagnoseOptions {
  /** The path of a config file to use instead of looking one up. */
  readonly config?: string;
}

export interface MonorepoResult {
  readonly isMonorepo: boolean;
  /** A plain project is one entry, named `default`. */
  readonly subProjects: readonly { readonly name: string; readonly result: Report }[];
  readonly combined: Report;
  readonly elapsedMs: number;
}

/** Scans the source of a directory as one project, even if it is a monorepo. */
export async function diagnose(directory: string, options?: DiagnoseOptions): Promise<Report> {
  return (await scan(directory, false, options)).report;
}

/** Scans each project of a monorepo with its own config, and pools the findings. */
export async function diagnoseMonorepo(
  directory: string,
  options?: DiagnoseOptions,
): Promise<MonorepoResult> {
  const { report, subProjects } = await scan(directory, true, options);
  return {
    isMonorepo: subProjects !== undefined,
    subProjects: subProjects ?? [{ name: 'default', result: report }],
    combined: report,
    elapsedMs: report.elapsedMs,
  };
}

// Every app that imports `DoctorModule` loads this file, in production too. So the engine and the
// rules are loaded by the call that needs them.

/** The built-in rules. */
export function getRules(): AnyRule[] {
  const { builtInRules } = require('../rules') as typeof import('../rules');
  return builtInRules.map((rule) => {
    const scope = scopeOf(rule);
    return { ...rule, meta: { ...rule.meta, scope: scope === 'file' ? undefined : scope } };
  });
}

function scan(directory: string, monorepo: boolean, options?: DiagnoseOptions): Promise<Diagnosis> {
  const engine = require('./engine/session') as typeof import('./engine/session');
  return engine.scan({ directory, monorepo, configFile: options?.config });
}
