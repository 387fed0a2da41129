import { Answers } from '../../model/answers';
import { memoizeWeakly } from '../../model/collections';
import { areSameSites, CallReads } from '../../static/calls/call-reads';
import type { CallSite } from '../../static/calls/calls';
import { differsOnlyInPlace } from '../../static/facts/move';
import type { FileResults } from '../parse/file-result';
import type { RawFinding } from '../rule/raw-finding';
import type { Outcome } from '../run/attempt';
import { runRule } from '../run/run-rules';
import type { View } from '../run/run-rules';

type Files = FileResults['parsed'];

interface RuleResult {
  readonly outcomes: readonly Outcome[];
  /** The files that its findings point into, of whose positions they hold copies. */
  readonly places: ReadonlySet<string>;
  readonly schema: View['schema'];
  readonly answers: Answers<View>;
  readonly callReads: CallReads;
  readonly states: readonly unknown[];
  /** Those of the last scan for which it held. */
  readonly files: Files;
}

const editedBetween = memoizeWeakly((then: Files) =>
  memoizeWeakly((now: Files) => [...now.keys()].filter((one) => now.get(one) !== then.get(one))),
);

/** `runRule` for one linked project. It runs a built-in rule again only if its inputs changed. */
export function keepingRuleResults(currentFiles: () => Files): typeof runRule {
  const kept = new Map<string, RuleResult>();
  return async (active, view) => {
    if (active.isCustom) return runRule(active, view);
    const { meta, quotesLines } = active.rule;
    const now = { states: view.statesOf(active), files: currentFiles() };
    const last = kept.get(meta.id);
    const isConcernedBy = (then: RuleResult, file: string): boolean => {
      if (then.places.has(file) || then.callReads.returnsIn.has(file)) return true;
      const sitesOf = (files: Files): readonly CallSite[] =>
        then.callReads.among(file, () =>
          view.callIndex.sitesOf(file, files.get(file)?.result.calls),
        );
      const [before, after] = [sitesOf(then.files), sitesOf(now.files)];
      // A site may have moved into or out of a place that the state holds.
      const hasState = now.files.get(file)?.result.states[meta.id] !== undefined;
      return (hasState && after.length > 0) || !areSameSites(before, after);
    };
    if (
      last?.schema === view.schema &&
      !editedBetween(last.files)(now.files).some((file) => isConcernedBy(last, file)) &&
      differsOnlyInPlace(last.states, now.states) &&
      last.answers.holdFor(view)
    ) {
      kept.set(meta.id, { ...last, ...now });
      return last.outcomes;
    }

    const answers = new Answers(view);
    const callReads = new CallReads();
    const outcomes = await runRule(active, {
      ...view,
      callReads,
      readText: answers.noting((asker, file) => asker.readText(file)),
      isUsedByOtherProjects: answers.noting((asker, one) => asker.isUsedByOtherProjects(one)),
    });
    const findings = outcomes.flatMap((outcome) => outcome.findings);
    const places = new Set(findings.flatMap(filesOf));
    const hasFailed = outcomes.some(({ failures }) => failures.length > 0);
    if (hasFailed || (quotesLines && findings.length > 0)) kept.delete(meta.id);
    else kept.set(meta.id, { ...now, outcomes, places, schema: view.schema, answers, callReads });
    return outcomes;
  };
}

function filesOf({ at, related = [], fix }: RawFinding): string[] {
  const edited = fix?.edits.map((edit) => edit.at.file) ?? [];
  return [...(at ? [at.file] : []), ...related.map(({ filePath }) => filePath), ...edited];
}
