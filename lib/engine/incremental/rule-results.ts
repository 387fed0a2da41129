import { Answers } from '../../model/answers';
import { CallReads } from '../../static/calls/call-reads';
import { differsOnlyInPlace } from '../../static/facts/move';
import { nameOf } from '../../static/project/paths';
import type { ActiveRule } from '../plan/active-rules';
import type { Outcome } from '../run/attempt';
import { runRule } from '../run/run-rules';
import type { View } from '../run/run-rules';

interface Verdict {
  readonly outcomes: readonly Outcome[];
  readonly schema: View['schema'];
  readonly answers: Answers<View>;
  readonly callReads: CallReads;
  states: readonly unknown[];
  /** The outcomes as text, to search for the names of files. */
  text?: string;
}

/**
 * What the built-in rules said of one linking. While that holds, an edit has only moved facts and
 * changed some rules' states, so most rules would say the same again.
 */
export class Verdicts {
  private readonly kept = new Map<string, Verdict>();

  /** `edited`: the files whose text has changed since the last call for this rule. */
  async of(active: ActiveRule, view: View, edited: readonly string[]): Promise<readonly Outcome[]> {
    const { id } = active.rule.meta;
    if (active.isCustom) return runRule(active, view);
    const states = view.statesOf(active);
    const last = this.kept.get(id);
    if (last && holds(last, states, view, edited)) {
      last.states = states;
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
    if (outcomes.some(({ failures }) => failures.length > 0)) this.kept.delete(id);
    else this.kept.set(id, { outcomes, schema: view.schema, answers, callReads, states });
    return outcomes;
  }

  clear(): void {
    this.kept.clear();
  }
}

function holds(
  last: Verdict,
  states: readonly unknown[],
  view: View,
  edited: readonly string[],
): boolean {
  // A finding may hold a copy of a position, or name one in its message.
  const isNamed = (file: string): boolean =>
    (last.text ??= JSON.stringify(last.outcomes)).includes(
      JSON.stringify(nameOf(file)).slice(1, -1),
    );
  return (
    last.schema === view.schema &&
    differsOnlyInPlace(last.states, states) &&
    !edited.some(isNamed) &&
    !edited.some((file) => last.callReads.concern(file, view.callIndex)) &&
    last.answers.holdFor(view)
  );
}
