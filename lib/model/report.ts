import type { Access } from './access';
import type { AppModel, Witness } from './app-model';
import type { BootProfile } from './boot';
import type { Change } from './changes';
import type { EntryTable } from './entry-points';
import type { Category, Finding, Impact, RuleScope, Severity } from './finding';
import type { Outline } from './outline';
import type { Schema } from './schema';
import type { CallGraph } from './traces';
import type { Unseen } from './unseen';
import type { Variables } from './variables';
import type { Verdict } from './verdict';

export const PRESETS = ['recommended'] as const;
export type Preset = (typeof PRESETS)[number];

export interface Score {
  readonly value: number;
  readonly label: 'Excellent' | 'Good' | 'Fair' | 'Poor' | 'Critical';
}

export interface Summary {
  readonly total: number;
  readonly errors: number;
  readonly warnings: number;
  readonly info: number;
  readonly fatal: number;
  readonly byCategory: Readonly<Record<Category, number>>;
}

export interface ProjectInfo {
  readonly name: string;
  /** The scanned directory. Formats with relative paths start from it. */
  readonly root: string;
  readonly nestVersion: string | null;
  readonly orm: string | null;
  readonly framework: 'express' | 'fastify' | null;
  readonly fileCount: number;
  readonly moduleCount: number;
}

export interface Endpoint {
  readonly controllerClass: string;
  readonly handlerMethod: string;
  readonly httpMethod: string;
  readonly routePath: string;
  readonly filePath: string;
  readonly line: number;
  readonly endLine: number;
  readonly returnType: string | null;
  /** Empty, but in the JSON that `--traces` prints. */
  readonly dependencies: readonly never[];
  /** Always null: kept so that readers of nestjs-doctor's JSON find the field. */
  readonly swagger: null;
  /** Absent for a controller that no app is seen to serve. */
  readonly access?: Access;
}

/** What a client calls other than by a route. */
export interface Operation {
  readonly kind: 'graphql' | 'websocket' | 'message' | 'event';
  /** `Query user`, or the message's pattern. */
  readonly name: string;
  readonly handlerClass: string;
  readonly handlerMethod: string;
  readonly filePath: string;
  readonly line: number;
  readonly access: Access;
}

export interface RuleError {
  readonly ruleId: string;
  readonly error: string;
}

/** How `--scope` narrowed the findings. */
export interface ReportScope {
  readonly mode: 'full' | 'files' | 'lines' | 'changed';
  readonly degradedFrom?: 'files' | 'lines' | 'changed';
  readonly baseRef?: string;
  readonly changedFiles?: number;
  readonly changedFilesTotal?: number;
  readonly baselineAvailable?: boolean;
  readonly fixed?: number;
}

export interface ProjectSummary {
  readonly name: string;
  readonly root: string;
  readonly verdict: Verdict;
  readonly score: Score;
  readonly summary: Summary;
  readonly fileCount: number;
}

/** The result of a scan, and exactly what `--json` prints. */
export interface Report {
  readonly verdict: Verdict;
  readonly score: Score;
  /** With a baseline: the score of the new findings alone, which is what `minScore` gates. */
  readonly scoreWithoutBaseline?: Score;
  /** The preset that set the severities. */
  readonly preset?: Preset;
  /** By impact, and then by place. */
  readonly diagnostics: readonly Finding[];
  readonly summary: Summary;
  readonly project: ProjectInfo;
  readonly schema?: Schema;
  readonly endpoints?: {
    readonly endpoints: readonly Endpoint[];
    readonly operations?: readonly Operation[];
  };
  /** @internal One for each app, from a scan that asks for them. */
  readonly traces?: readonly CallGraph[];
  /** @internal From a scan that asks for them. */
  readonly env?: Variables;
  readonly scope?: ReportScope;
  /** What the app does differently than at the base. Absent when the two were not compared. */
  readonly changes?: readonly Change[];
  readonly ruleErrors: readonly RuleError[];
  readonly elapsedMs: number;
  readonly witnesses: readonly Witness[];
  /** What could not be followed. Rules stayed silent where one of these could change an answer. */
  readonly unknowns: readonly {
    readonly reason: string;
    readonly filePath?: string;
    readonly line?: number;
  }[];
  /** Absent when the scan saw all that it set out to. */
  readonly unseen?: Unseen;
  /** Trouble that did not stop the scan: an unknown config key, a skipped file, a bad custom rule. */
  readonly warnings: readonly string[];
  /** A monorepo's projects. */
  readonly projects?: readonly ProjectSummary[];
  /** Only from `DoctorModule`, which saw the app boot. */
  readonly boot?: BootProfile;
}

export interface RuleInfo {
  readonly id: string;
  readonly category: Category;
  readonly severity: Severity;
  readonly impact: Impact;
  readonly scope: RuleScope;
  readonly description: string;
  readonly help: string;
}

/** A report with what the front doors need beside it. Serialisable, so it can cross threads. */
export interface Diagnosis {
  readonly report: Report;
  readonly apps: readonly AppModel[];
  /** @internal For each of `apps`, in their order. */
  readonly entryTables: readonly EntryTable[];
  /** The rules that ran, custom ones too. */
  readonly rules: readonly RuleInfo[];
  /** @internal For a monorepo: the projects in which no rule of a category ran. */
  readonly offIn?: Readonly<Record<string, readonly string[]>>;
  /** The scanned files, absolute. */
  readonly files: readonly string[];
  /** @internal Only for a scan that was asked for a comparison. */
  readonly outline?: Outline;
  /** The config's `minScore`. */
  readonly minScore?: number;
  /** A monorepo's own report for each project. */
  readonly subProjects?: readonly { readonly name: string; readonly result: Report }[];
}
