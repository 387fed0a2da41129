import { RESPONSE_CACHES } from '../../../lib/libraries/aspects/caching';
import { defineRule, libraryId } from '../../../lib/rule-api';
import type { AppContext, HandlerNode } from '../../../lib/rule-api';
import { routeNameOf } from '../../support/names';

export const noIneffectiveCache = defineRule({
  meta: {
    id: 'correctness/no-ineffective-cache',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    description: 'A route asks for its response to be cached, and it never is.',
    help: 'Cache a GET route that returns its response, under the caching interceptor.',
  },
  checkApp(context) {
    const { app } = context;
    for (const cache of RESPONSE_CACHES) {
      if (!app.model.modules.some((it) => it.package === cache.package)) continue;
      for (const handler of app.httpHandlers) check(context, cache, handler);
    }
  },
});

function check(
  { app, codebase, readText, report }: AppContext,
  cache: (typeof RESPONSE_CACHES)[number],
  handler: HandlerNode,
): void {
  const method = codebase.methodOf(handler);
  if (!method) return;
  const route = routeNameOf(app, handler);
  const interceptors = app.enhancersOf(handler, 'interceptor');
  const bound = interceptors.find((it) => it.class === libraryId(cache.package, cache.interceptor));
  const mark = method.decorator(cache.package, cache.key, cache.lifetime);
  // Under an interceptor for a whole controller or app, a route that is passed over is no surprise.
  const at = bound?.level === 'handler' ? bound.at : mark?.written.at;
  if (!at) return;
  const say = (reason: string, help: string): void =>
    report(at, { message: `${route} is never cached: ${reason}.`, help, subject: handler.name });

  if (!bound) {
    const mayCache = interceptors.some(
      (it) => it.class?.startsWith(cache.package) || codebase.mayDo(it, /cache/i, readText),
    );
    if (mayCache || app.model.kind === 'library' || !app.knowsEnhancersOf(handler, 'interceptor'))
      return;
    say(
      `only ${cache.interceptor} reads @${mark!.name}(), and it is not bound here`,
      `Add @UseInterceptors(${cache.interceptor}).`,
    );
  } else if (handler.parameters.some((it) => it.source === 'response' && !it.passthrough)) {
    say(
      `${cache.interceptor} keeps what the handler returns, and this one answers through @Res()`,
      'Return the response, with @Res({ passthrough: true }) if it sets headers.',
    );
  } else if (
    ![...cache.methods, 'ALL'].includes(handler.http!.method) &&
    !method.decorator(cache.package, cache.key)
  ) {
    say(
      `${cache.interceptor} passes over all but ${cache.methods.join(' and ')} requests`,
      'Remove it, or keep the result with the cache manager in the service.',
    );
  }
}
