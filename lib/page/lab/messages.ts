import type { Finding } from '../../model/finding';
import type { CompilerModules, LabSources } from '../protocol';

export interface LabJob {
  readonly rule: string;
  readonly root: string;
  readonly files: LabSources;
}

export interface LabResult {
  readonly ruleIds: readonly string[];
  readonly findings: readonly Finding[];
  readonly errors: readonly string[];
  readonly fileCount: number;
}

/** The worker answers the compiler with an empty result, and each job with its own. */
export type LabRequest = { readonly compiler: CompilerModules } | { readonly job: LabJob };

export const EMPTY_RESULT: LabResult = { ruleIds: [], findings: [], errors: [], fileCount: 0 };

export interface EditorOptions {
  readonly parent: HTMLElement;
  readonly text: string;
  readonly label: string;
  onChange(text: string): void;
  onRun(): void;
}

export interface Editor {
  setText(text: string): void;
  destroy(): void;
}

export type CreateEditor = (options: EditorOptions) => Editor;

declare global {
  /** Set by the editor's bundle, which is loaded apart from the page. */
  var createLabEditor: CreateEditor | undefined;
}
