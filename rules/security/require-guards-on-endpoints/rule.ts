import { enhancerJobOf } from '../../../lib/libraries/aspects/enhancers';
import { defineRule, uniqueBy } from '../../../lib/rule-api';
import type { App, Enhancer, HandlerNode, JudgeContext } from '../../../lib/rule-api';
import { countOf, listOf } from '../../support/words';
import {
  isAuthenticatedOtherwise,
  isMarkedPublic,
  isMeantToBeOpen,
  openRouteCause,
} from '../../support/open-routes';
import { unstartedAppOf } from './unstarted';
import { routeNameOf } from '../../support/names';

export const requireGuardsOnEndpoints = defineRule({
  meta: {
    id: 'security/require-guards-on-endpoints',
    category: 'security',
    severity: 'warning',
    impact: 'risk',
    scope: 'file',
    description: 'A route has no guard, and nothing says that it is public.',
    help: 'Add @UseGuards() to the handler or its controller, or mark it with a @Public() decorator.',
  },
  checkApp(context) {
    const { app } = context;
    if (app.model.kind === 'http')
      checkRoutes(app, context, (handler) => app.knowsEnhancersOf(handler, 'guard'));
  },
  judge(context) {
    const app = unstartedAppOf(context);
    if (app)
      checkRoutes(
        app,
        context,
        ({ enhancersKnown, enhancers }) =>
          enhancersKnown && enhancers.every(({ form }) => form !== 'unknown'),
      );
  },
});

function checkRoutes(
  app: App,
  { codebase, report }: Pick<JudgeContext, 'codebase' | 'report'>,
  knowsGuardsOf: (handler: HandlerNode) => boolean,
): void {
  const { handlers, settings, witnesses } = app.model;
  const isGuard = (enhancer: Enhancer): boolean =>
    enhancer.kind === 'guard' && !isRateLimiter(enhancer, app);
  const unguarded = handlers.filter(
    (handler) =>
      handler.kind === 'http' &&
      knowsGuardsOf(handler) &&
      !app.enhancersOf(handler, 'guard').some(isGuard) &&
      !isAuthenticatedOtherwise(handler, app) &&
      !isMarkedPublic(handler, codebase),
  );
  const nameOf = (handler: HandlerNode): string => routeNameOf(app, handler);
  const open = uniqueBy(
    unguarded.filter((handler) => !isMeantToBeOpen(handler, app)),
    (handler) => `${handler.class}#${handler.method}`,
  );

  if (![settings, ...handlers].some(({ enhancers }) => enhancers.some(isGuard))) {
    const shown = open.length > 0 ? open : unguarded;
    const [first] = shown;
    if (!first) return;
    report(first.methodAt ?? first, {
      message: `This app has no guard, so anyone can call ${countOf(shown.length, 'route')}: ${listOf(shown.map(nameOf), 'and', 3)}.`,
      help: 'When it needs authentication, provide a guard as APP_GUARD and mark the open routes as public.',
      severity: 'info',
      impact: 'risk',
      subject: 'application',
    });
    return;
  }
  // The marks that make a route public are read from the source.
  if (!witnesses.includes('source')) return;
  for (const handler of open) {
    const limiters = app.enhancersOf(handler, 'guard').map(({ name }) => name);
    const guards =
      limiters.length > 0 ? `no guard but the rate limiter ${listOf(limiters)}` : 'no guard';
    report(handler.methodAt ?? handler, {
      message: `${nameOf(handler)} has ${guards}, though other routes have one, so anyone can call it.`,
      help: `Add @UseGuards() to ${handler.name}() or its controller. If it is meant to be open, mark it with a @Public() decorator.`,
      subject: handler.name,
      cause: openRouteCause(handler, app),
    });
  }
}

function isRateLimiter(guard: Enhancer, app: App): boolean {
  const lineage = app.lineageOf(guard).flatMap(({ id, parent }) => [id, parent]);
  return (
    [guard.class, ...lineage].some((id) => enhancerJobOf(id) === 'limits-rate') ||
    /^(?!.*Auth).*(?:Throttl|RateLimit)/.test(guard.name)
  );
}
