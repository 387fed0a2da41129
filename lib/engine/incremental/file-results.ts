import { memoize } from '../../model/collections';
import { moveFacts } from '../../static/facts/move';
import { contentOf } from '../../static/project/types';
import type { Source } from '../../static/project/types';
import type { Plan } from '../plan/plan';
import { createFileParser } from '../parse/parse-file';
import type { FileParser } from '../parse/parse-file';
import { EMPTY_RESULT } from '../parse/file-result';
import type { FileResult } from '../parse/file-result';

export interface ParsedFile {
  readonly source: Source;
  readonly key: string;
  readonly result: FileResult;
  /** False for a file that was only imported. */
  readonly isScanned: boolean;
}

/** The files that one scan has looked at. Results of the last scan are used where they still hold. */
export interface FileResults {
  readonly parsed: ReadonlyMap<string, ParsedFile>;
  sourceOf(file: string): Source;
  /** The text that `add` would have to parse, if any. */
  textToParse(file: string, parser: FileParser): string | undefined;
  /** Parses a scanned file. */
  add(file: string, parser: FileParser): void;
  /** A scanned file's result. Any other file is parsed now, without rules. */
  get(file: string): FileResult;
  /** The same, without counting the file among those parsed. */
  peek(file: string): FileResult;
  hasChanged(file: string): boolean;
}

/** Results that other processes computed. */
export interface ResultStore {
  has(file: string, source: Source, parserKey: string): boolean;
  resultOf(file: string, source: Source, parserKey: string, compute: () => FileResult): FileResult;
}

export function createFileResults(
  { root, host }: Plan,
  previous: ReadonlyMap<string, ParsedFile>,
  { changedFiles, store }: { changedFiles?: ReadonlySet<string>; store?: ResultStore },
): FileResults {
  const parsed = new Map<string, ParsedFile>();
  const factsOnly = createFileParser({ root, rules: [], rulesKey: '' });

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
  function compute(file: string, parser: FileParser): FileResult {
    const source = sourceOf(file);
    if ('skipped' in source) return { ...EMPTY_RESULT, warning: source.skipped };
    const parse = (): FileResult => parser.parse(file, source.text);
    return store && parser.isStorable ? store.resultOf(file, source, parser.key, parse) : parse();
  }

  /** An edit that only moved the facts leaves them the same object, which is how links know. */
  function recompute(file: string, parser: FileParser): FileResult {
    const result = compute(file, parser);
    const facts = previous.get(file)?.result.facts;
    return facts && result.facts && moveFacts(facts, result.facts) ? { ...result, facts } : result;
  }

  function resultOf(file: string, parser: FileParser): FileResult {
    const last = isAsBefore(file, parser.key) ? previous.get(file)?.result : undefined;
    return last && !last.volatile ? last : recompute(file, parser);
  }

  function take(file: string, parser: FileParser, result: FileResult): FileResult {
    const { key } = parser;
    parsed.set(file, { source: sourceOf(file), key, result, isScanned: parser !== factsOnly });
    return result;
  }

  const imported = memoize((file: string) => resultOf(file, factsOnly));
  return {
    parsed,
    sourceOf,
    textToParse(file, { key }) {
      const source = sourceOf(file);
      if ('skipped' in source || isAsBefore(file, key)) return undefined;
      return store?.has(file, source, key) ? undefined : source.text;
    },
    add: (file, parser) => take(file, parser, resultOf(file, parser)),
    get: (file) => parsed.get(file)?.result ?? take(file, factsOnly, imported(file)),
    peek: (file) => parsed.get(file)?.result ?? imported(file),
    hasChanged: (file) => !isAsBefore(file, parsed.get(file)?.key ?? ''),
  };
}
