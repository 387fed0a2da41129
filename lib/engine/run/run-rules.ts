import type { HandlerNode, RouteNode } from '../../model/handlers';
import type { Location } from '../../model/location';
import type { Element } from '../../model/modules';
import type { App } from '../../model/queries';
import type { CallIndex } from '../../static/calls/call-index';
import { CallQueries } from '../../static/calls/call-queries';
import type { CallReads } from '../../static/calls/call-reads';
import type { SourceMethod } from '../../static/codebase/declarations';
import type { ActiveRule } from '../plan/active-rules';
import type { JudgeContext, SharedContext } from '../rule/rule';
import { rawFindingOf } from '../rule/raw-finding';
import type { Place, RawFinding } from '../rule/raw-finding';
import { withAppNotes } from './app-notes';
import { attempt } from './attempt';
import type { Outcome } from './attempt';

/** What rules are shown after the walk: by both witnesses, or by one alone. */
export interface View extends Omit<JudgeContext, 'states' | 'options' | 'report' | 'calls'> {
  readonly callIndex: CallIndex;
  /** Takes note of what the rule asks about calls. */
  readonly callReads?: CallReads;
  statesOf(active: ActiveRule): readonly unknown[];
}

/** Runs a rule's `judge`, and its `checkApp` for each app. */
export async function runRule(active: ActiveRule, view: View): Promise<readonly Outcome[]> {
  const { rule, options } = active;
  if (!rule.judge && !rule.checkApp) return [];
  const { statesOf, apps, isUsedByOtherProjects, testingModules, callIndex, callReads, ...rest } =
    view;
  const ruleId = rule.meta.id;
  const states = statesOf(active);
  const contextOf = (
    record: (finding: RawFinding) => void,
    app?: App,
  ): SharedContext<unknown, unknown> => ({
    ...rest,
    calls: new CallQueries(callIndex, app ? [app] : apps, callReads),
    states,
    options,
    report: (target, problem) => record(rawFindingOf(ruleId, placeOf(target, app), problem)),
  });

  const outcomes: Outcome[] = [];
  if (rule.judge) {
    outcomes.push(
      await attempt({ ruleId, step: 'judge' }, (record) =>
        rule.judge?.({ ...contextOf(record), apps, isUsedByOtherProjects, testingModules }),
      ),
    );
  }
  if (!rule.checkApp) return outcomes;
  const byApp: Outcome[] = [];
  for (const app of apps) {
    const check = (one: App): Promise<Outcome> =>
      attempt({ ruleId, step: 'checkApp' }, (record) =>
        rule.checkApp?.({ ...contextOf(record, one), app: one }),
      );
    const outcome = await check(app);
    const mayBeSpared =
      !active.isCustom &&
      app.model.kind !== 'library' &&
      outcome.findings.some(({ fatal }) => fatal === false);
    byApp.push(mayBeSpared ? markFatalIfLoaded(outcome, await check(allLoaded(app))) : outcome);
  }
  return outcomes.concat(withAppNotes(byApp, apps, view.environment.root));
}

/** The app as it is when the conditions on its modules and providers hold. */
function allLoaded(app: App): App {
  return { ...app, isMetAtBoot: () => true, isAlwaysLoaded: () => true };
}

function markFatalIfLoaded(outcome: Outcome, ifLoaded: Outcome): Outcome {
  const keyOf = ({ at, subject }: RawFinding): string => JSON.stringify([at, subject]);
  const fatal = new Set(ifLoaded.findings.filter((finding) => finding.fatal).map(keyOf));
  const findings = outcome.findings.map((finding): RawFinding =>
    !finding.fatal && fatal.has(keyOf(finding)) ? { ...finding, fatalIfLoaded: true } : finding,
  );
  return { ...outcome, findings };
}

type Reported = Element &
  Partial<Pick<RouteNode, 'handler'> & Pick<HandlerNode, 'methodAt'> & Pick<SourceMethod, 'owner'>>;

function placeOf(target: Element | Location, app?: App): Place {
  if (typeof target !== 'object' || target === null) {
    throw new TypeError('report() needs an element or a location first, then the problem.');
  }
  if (!('name' in target)) return { at: target };
  const { name, at, owner, methodAt, handler: id }: Reported = target;
  const handler = id === undefined ? undefined : app?.handler(id);
  return {
    at,
    subject: name,
    owner: owner?.name ?? handler?.name.split('.')[0],
    handlerName: handler?.name,
    declarationLine: (methodAt ?? handler?.methodAt)?.line,
  };
}
