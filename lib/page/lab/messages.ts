import type { Finding } from '../../model/finding';
import type { CompilerModules, LabSources } from '../protocol';

export const SNIPPET_FILE = 'src/snippet.ts';

export interface LabJob {
  readonly rule: string;
  readonly root: string;
  /** The app's files, or a snippet's text. */
  readonly subject: LabSources | string;
}

export interface LabResult {
  readonly ruleIds: readonly string[];
  readonly findings: readonly Finding[];
  readonly errors: readonly string[];
  /** Where the run may differ from a scan. */
  readonly caveats: readonly string[];
  readonly fileCount: number;
}

/** The worker answers the compiler with an empty result, and each job with its own. */
export type LabRequest = { readonly compiler: CompilerModules } | { readonly job: LabJob };

export const EMPTY_RESULT: LabResult = {
  ruleIds: [],
  findings: [],
  errors: [],
  caveats: [],
  fileCount: 0,
};

export interface EditorOptions {
  readonly parent: HTMLElement;
  readonly text: string;
  readonly label: string;
  onChange(text: string): void;
  onRun(): void;
}

export interface Editor {
  /** Can be undone, and does not call `onChange`. */
  setText(text: string): void;
  destroy(): void;
}

export type CreateEditor = (options: EditorOptions) => Editor;

declare global {
  /** Set by the editor's bundle, which is loaded apart from the page. */
  var createLabEditor: CreateEditor | undefined;
}
