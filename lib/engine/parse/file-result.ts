import type { FileCalls } from '../../static/facts/calls/file-calls';
import type { FileFacts } from '../../static/facts/file-facts';
import type { RawFinding } from '../rule/raw-finding';
import type { Directive } from './directives';

/** A rule that threw, and the file it was looking at. */
export interface RuleFailure {
  readonly ruleId: string;
  readonly error: string;
  readonly file?: string;
}

/** All that a scan keeps of one file. Plain JSON, and a function of its path, text and rules. */
export interface FileResult {
  /** Absent when the file was skipped. */
  readonly facts?: FileFacts;
  readonly calls?: FileCalls;
  /** Why it was skipped or only partly understood. It names the file. */
  readonly warning?: string;
  readonly findings: readonly RawFinding[];
  /** By rule id, for the rules that used their state here. */
  readonly states: Readonly<Record<string, unknown>>;
  readonly directives: readonly Directive[];
  readonly failures: readonly RuleFailure[];
  /** A visitor may have asked for types, which depend on other files: do not keep this result. */
  readonly volatile?: true;
}

export const EMPTY_RESULT: FileResult = { findings: [], states: {}, directives: [], failures: [] };
