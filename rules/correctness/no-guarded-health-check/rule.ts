import { behavioursIn, defineRule, groupBy, isActiveOn, jobOfStep } from '../../../lib/rule-api';
import type { Behaviour, HandlerNode } from '../../../lib/rule-api';
import { handlerNamesOf, marksOf } from '../../support/enhancers';

export const noGuardedHealthCheck = defineRule({
  meta: {
    id: 'correctness/no-guarded-health-check',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    description: 'A global guard demands a login of a health check.',
    help: 'Mark the health check as public, in a way that the guard reads.',
  },
  checkApp(context) {
    const { app, calls, codebase, report } = context;
    const globals = app.model.settings.enhancers.filter(({ kind }) => kind === 'guard');
    if (globals.length === 0) return;
    const behaviours = behavioursIn(app, context);
    const checks = calls
      .named('check')
      .filter((site) =>
        calls.targetsOf(site).some((target) => jobOfStep({ site, target }) === 'checks-health'),
      );
    const checksHealth = (handler: HandlerNode): boolean =>
      marksOf(codebase, handler, 'health-check').length > 0 ||
      checks.some(
        ({ owner }) => owner.class?.id === handler.class && owner.name === handler.method,
      );
    const faults = app.httpHandlers.flatMap((handler) => {
      // A guard or metadata of its own says that someone has thought of who may call it.
      const isDecided =
        handler.metadata.length > 0 || handler.enhancers.some(({ kind }) => kind === 'guard');
      if (isDecided || !handler.enhancersKnown || !checksHealth(handler)) return [];
      const guard = globals.find(
        (one) => refusesStrangers(behaviours.of(one)) && isActiveOn(behaviours.of(one), handler),
      );
      return guard ? { handler, guard } : [];
    });
    for (const group of groupBy(faults, ({ handler }) => handler.class).values()) {
      const { handler, guard } = group[0]!;
      const exemption = behaviours.of(guard).metadata[0]?.key.name;
      report(handler, {
        message: `The global ${guard.name} demands a login of the health check ${handlerNamesOf(app, group)}, so a probe is refused and takes the app for dead.`,
        help: exemption && `Mark it with the decorator that sets ${exemption}.`,
        related: [{ at: guard.at, note: 'bound to every route' }],
      });
    }
  },
});

function refusesStrangers({
  authenticates,
  admitsAnonymous,
  job,
  opaque,
  uses,
  steps,
}: Behaviour): boolean {
  const mayPickRoutes =
    uses.some(({ property = '' }) => /url|path|route/i.test(property)) ||
    steps.some(({ site }) => /^get(?:Class|Handler)$/.test(site.name) && site.use === 'chained');
  const throws =
    job === 'authenticates' ||
    steps.some(({ site }) => /^(?:Unauthorized|Forbidden)Exception$/.test(site.name));
  return authenticates && throws && !admitsAnonymous && !opaque && !mayPickRoutes;
}
