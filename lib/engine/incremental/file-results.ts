import { memoize } from '../../model/collections';
import { moveFacts } from '../../static/facts/move';
import { contentOf } from '../../static/project/types';
import type { Source } from '../../static/project/types';
import type { Plan } from '../plan/plan';
import { createFileExaminer } from '../parse/parse-file';
import type { FileExaminer } from '../parse/parse-file';
import { EMPTY_RESULT } from '../parse/file-result';
import type { FileResult } from '../parse/file-result';

export interface Examined {
  readonly source: Source;
  readonly key: string;
  readonly result: FileResult;
  /** False for a file that was only imported. */
  readonly isScanned: boolean;
}

/** The files that one scan has looked at. Results of the last scan are used where they still hold. */
export interface FileResults {
  readonly examined: ReadonlyMap<string, Examined>;
  sourceOf(file: string): Source;
  /** The text that `add` would have to parse, if any. */
  textToParse(file: string, examiner: FileExaminer): string | undefined;
  /** Examines a scanned file. */
  add(file: string, examiner: FileExaminer): void;
  /** A scanned file's result. Any other file is examined now, without rules. */
  get(file: string): FileResult;
  /** The same, without counting the file among those examined. */
  peek(file: string): FileResult;
  hasChanged(file: string): boolean;
}

/** Results that other processes computed. */
export interface ResultStore {
  has(file: string, source: Source, examinerKey: string): boolean;
  resultOf(
    file: string,
    source: Source,
    examinerKey: string,
    compute: () => FileResult,
  ): FileResult;
}

export function createFileResults(
  { root, host }: Plan,
  previous: ReadonlyMap<string, Examined>,
  { changedFiles, store }: { changedFiles?: ReadonlySet<string>; store?: ResultStore },
): FileResults {
  const examined = new Map<string, Examined>();
  const factsOnly = createFileExaminer({ root, rules: [], rulesKey: '' });

  const sourceOf = memoize((file: string): Source => {
    const last = previous.get(file);
    if (last?.isScanned && changedFiles?.has(file) === false) return last.source;
    return host.readSource(file);
  });

  function isAsBefore(file: string, key: string): boolean {
    const last = previous.get(file);
    return last?.key === key && contentOf(last.source) === contentOf(sourceOf(file));
  }

  /** The only place where a file is parsed for its result. */
  function compute(file: string, examiner: FileExaminer): FileResult {
    const source = sourceOf(file);
    if ('skipped' in source) return { ...EMPTY_RESULT, warning: source.skipped };
    const parse = (): FileResult => examiner.examine(file, source.text);
    return store && examiner.isStorable
      ? store.resultOf(file, source, examiner.key, parse)
      : parse();
  }

  /** An edit that only moved the facts leaves them the same object, which is how links know. */
  function recompute(file: string, examiner: FileExaminer): FileResult {
    const result = compute(file, examiner);
    const facts = previous.get(file)?.result.facts;
    return facts && result.facts && moveFacts(facts, result.facts) ? { ...result, facts } : result;
  }

  function resultOf(file: string, examiner: FileExaminer): FileResult {
    const last = isAsBefore(file, examiner.key) ? previous.get(file)?.result : undefined;
    return last && !last.volatile ? last : recompute(file, examiner);
  }

  function take(file: string, examiner: FileExaminer, result: FileResult): FileResult {
    const { key } = examiner;
    examined.set(file, { source: sourceOf(file), key, result, isScanned: examiner !== factsOnly });
    return result;
  }

  const imported = memoize((file: string) => resultOf(file, factsOnly));
  return {
    examined,
    sourceOf,
    textToParse(file, { key }) {
      const source = sourceOf(file);
      if ('skipped' in source || isAsBefore(file, key)) return undefined;
      return store?.has(file, source, key) ? undefined : source.text;
    },
    add: (file, examiner) => take(file, examiner, resultOf(file, examiner)),
    get: (file) => examined.get(file)?.result ?? take(file, factsOnly, imported(file)),
    peek: (file) => examined.get(file)?.result ?? imported(file),
    hasChanged: (file) => !isAsBefore(file, examined.get(file)?.key ?? ''),
  };
}
