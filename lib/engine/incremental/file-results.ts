import { memoize } from '../../model/collections';
import { moveFacts } from '../../static/facts/move';
import { isInside } from '../../static/project/paths';
import { contentOf } from '../../static/project/types';
import type { Source } from '../../static/project/types';
import type { Plan } from '../plan/plan';
import { createFileParser } from '../parse/parse-file';
import { EMPTY_RESULT } from '../parse/file-result';
import type { FileParser, FileResult, FileResults, ParsedFile } from '../parse/file-result';

/** Results that other processes computed. */
export interface ResultStore {
  resultOf(file: string, source: Source, parserKey: string, compute: () => FileResult): FileResult;
}

export interface Shortcuts {
  /** A promise that no other scanned file differs from what is kept. */
  readonly changedFiles?: ReadonlySet<string>;
  readonly store?: ResultStore;
}

/** Uses the results in `kept` that still hold, and replaces the others there as it goes. */
export function createFileResults(
  { root, host }: Plan,
  kept: Map<string, ParsedFile>,
  reported: ReadonlyMap<string, ParsedFile>,
  { changedFiles, store }: Shortcuts,
): FileResults {
  const parsed = new Map<string, ParsedFile>();
  const factsOnly = createFileParser({ root, rules: [], rulesKey: '' });

  const sourceOf = memoize((file: string): Source => {
    const last = kept.get(file);
    // Nobody watches the files that a project adopts from outside the folder.
    if (last?.isScanned && changedFiles?.has(file) === false && isInside(root, file))
      return last.source;
    return host.readSource(file);
  });

  function isAs(last: ParsedFile | undefined, file: string, key?: string): boolean {
    return !!last && last.key === key && contentOf(last.source) === contentOf(sourceOf(file));
  }

  /** The only place where a file is parsed for its result. */
  function compute(file: string, parser: FileParser): FileResult {
    const source = sourceOf(file);
    if ('skipped' in source) return { ...EMPTY_RESULT, warning: source.skipped };
    const parse = (): FileResult => parser.parse(file, source.text);
    return store && parser.isStorable ? store.resultOf(file, source, parser.key, parse) : parse();
  }

  function update(file: string, parser: FileParser): ParsedFile {
    const { key } = parser;
    const last = kept.get(file);
    if (last && isAs(last, file, key) && !last.result.volatile) return last;
    const fresh = compute(file, parser);
    const facts = last?.result.facts;
    // An edit that only moved the facts leaves them the same object, which is how links know.
    const result =
      facts && fresh.facts && moveFacts(facts, fresh.facts) ? { ...fresh, facts } : fresh;
    const entry = { source: sourceOf(file), key, result, isScanned: parser !== factsOnly };
    kept.set(file, entry);
    return entry;
  }

  const imported = memoize((file: string) => update(file, factsOnly));
  return {
    parsed,
    sourceOf,
    add: (file, parser) => void parsed.set(file, update(file, parser)),
    get(file) {
      if (!parsed.has(file)) parsed.set(file, imported(file));
      return parsed.get(file)!.result;
    },
    peek: (file) => (parsed.get(file) ?? imported(file)).result,
    hasChanged: (file) => !isAs(reported.get(file), file, parsed.get(file)?.key),
  };
}
