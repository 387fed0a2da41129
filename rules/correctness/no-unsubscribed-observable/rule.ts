import { coldMethodsOf } from '../../../lib/libraries/aspects/results';
import { defineRule, locationKey } from '../../../lib/rule-api';
import type { CallSite, Expr, JudgeContext } from '../../../lib/rule-api';
import { initialValueOf } from '../../support/calls';
import { linesAt } from '../../support/database';

const SUBSCRIBES = /^(?:pipe|subscribe|toPromise|forEach)$/;

export const noUnsubscribedObservable = defineRule({
  meta: {
    id: 'correctness/no-unsubscribed-observable',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'A cold Observable is dropped or awaited, so its request is never sent.',
    help: 'Wrap the call in await lastValueFrom(), or subscribe to it.',
  },
  judge(context) {
    const { calls } = context;
    for (const first of coldCallsIn(context)) {
      // The same Observable, as pipe() and the project's functions hand it on.
      const sites = new Set([first]);
      for (const site of sites) {
        const beside = calls.callsFrom(site.owner);
        for (const next of beside)
          if (next.name === 'pipe' && isResultOf(site, next.receiver)) sites.add(next);
        const results = site.runsLater ? [] : calls.returnsOf(site.owner);
        if (
          site.use === 'returned' &&
          results.length > 0 &&
          results.every((result) => isResultOf(site, result))
        )
          for (const caller of calls.callersOf(site.owner))
            if (calls.targetsOf(caller).length === 1) sites.add(caller);

        const isAwaited =
          site.use === 'awaited' &&
          !isHandedOn(context, site, [...results, ...beside.flatMap(takenBy)]);
        if (!isAwaited && site.use !== 'dropped' && site.use !== 'voided') continue;
        context.report(site.at, {
          subject: site.place,
          message: `The Observable of ${first.name}() is ${isAwaited ? 'awaited, which does not subscribe to it' : 'dropped, and nothing subscribes to it'}, so the request is never sent.`,
          help: `Write await lastValueFrom(….${site.name}(…)), or subscribe to it.`,
          related: site === first ? [] : [{ at: first.at, note: 'made here' }],
        });
      }
    }
  },
});

function coldCallsIn({ calls, codebase }: JudgeContext): CallSite[] {
  return codebase
    .importedPackages()
    .flatMap((packageName) =>
      coldMethodsOf(packageName).flatMap(([classes, methods]) =>
        calls
          .named(...methods)
          .filter((site) =>
            calls
              .targetsOf(site)
              .every(
                (target) =>
                  target.kind === 'library' &&
                  target.package === packageName &&
                  target.path.length === 1 &&
                  classes.test(target.class ?? ''),
              ),
          ),
      ),
    );
}

function isResultOf({ at }: CallSite, expression: Expr | undefined): boolean {
  const value = expression && initialValueOf(expression);
  // A local gives its value the place where it is read, and leaves that of the callee.
  return (
    value?.kind === 'call' &&
    locationKey(value.callee.at) === locationKey(at) &&
    value.callee.at.endColumn === at.endColumn &&
    value.callee.at.endLine === at.endLine
  );
}

function takenBy({ name, receiver, args }: CallSite): readonly (Expr | undefined)[] {
  if (/^(?:log|debug|stringify)$/.test(name)) return [];
  const items = args.flatMap((one) => (one.kind === 'array' ? one.items : one));
  return SUBSCRIBES.test(name) ? [receiver] : items;
}

/** `await` gives the Observable back, and Nest or the code may still subscribe to that. */
function isHandedOn(
  context: JudgeContext,
  site: CallSite,
  uses: readonly (Expr | undefined)[],
): boolean {
  const before = linesAt(context, site.at).slice(0, site.at.column - 1);
  const isMerged = (use: Expr | undefined): boolean => {
    const value = use?.kind === 'typed' ? use.value : use;
    const parts =
      value?.kind === 'opaque'
        ? value.parts
        : value?.kind === 'conditional'
          ? [value.yes, value.no]
          : [];
    return isResultOf(site, use) || (parts ?? []).some(isMerged);
  };
  return /(?:\breturn|=>|\.\w+ =)\s*\(?await\s*$/.test(before) || uses.some(isMerged);
}
