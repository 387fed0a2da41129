import type { FileCalls } from '../../static/facts/calls/file-calls';
import type { FileFacts } from '../../static/facts/file-facts';
import type { Source } from '../../static/project/types';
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

/** Turns a file's text into its result. */
export interface FileParser {
  /** Parsers with the same key give the same result for the same path and text. */
  readonly key: string;
  /** False when a visitor may depend on more than that, and its result must not outlive the process. */
  readonly isStorable: boolean;
  parse(file: string, text: string): FileResult;
}

export interface ParsedFile {
  readonly source: Source;
  readonly key: string;
  readonly result: FileResult;
  /** False for a file that was only imported. */
  readonly isScanned: boolean;
}

/** The files that one scan has looked at. */
export interface FileResults {
  readonly parsed: ReadonlyMap<string, ParsedFile>;
  sourceOf(file: string): Source;
  /** Parses a scanned file. */
  add(file: string, parser: FileParser): void;
  /** A scanned file's result. Any other file is parsed now, without rules. */
  get(file: string): FileResult;
  /** The same, without counting the file among those parsed. */
  peek(file: string): FileResult;
  /** Since the last scan that finished. */
  hasChanged(file: string): boolean;
}

export const EMPTY_RESULT: FileResult = { findings: [], states: {}, directives: [], failures: [] };
