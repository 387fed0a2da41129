import { LIMITER_OPTIONS } from '../../../lib/libraries/aspects/requests';
import { elementsOf, nameOr } from '../../../lib/libraries/arguments';
import { behavioursIn, defineRule, locationKey, propertyOf, uniqueBy } from '../../../lib/rule-api';
import type { AppContext, Decorator, HandlerNode, Problem } from '../../../lib/rule-api';
import { marksOf, moduleOptionsOf } from '../../support/enhancers';
import { routeNameOf } from '../../support/names';
import { listOf } from '../../support/words';

type Fault = Problem & { readonly mark: Decorator };

const DEFAULT = 'default';

export const noIneffectiveThrottle = defineRule({
  meta: {
    id: 'security/no-ineffective-throttle',
    category: 'security',
    severity: 'warning',
    impact: 'defect',
    description:
      "A route's rate limit has no guard to enforce it, or names no configured throttler.",
    help: 'Bind ThrottlerGuard, and use the names that ThrottlerModule is given.',
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    const behaviours = behavioursIn(app, context);
    const faults = app.httpHandlers.flatMap((handler): Fault[] => {
      const limits = marksOf(codebase, handler, 'sets-limit');
      const marks = [...limits, ...marksOf(codebase, handler, 'skips-limit')];
      if (marks.length === 0 || !app.knowsEnhancersOf(handler, 'guard')) return [];
      const guards = app.enhancersOf(handler, 'guard').map((guard) => behaviours.of(guard));
      if (!guards.some(({ limitsRate, opaque }) => limitsRate || opaque))
        return limits.map((mark) => ({
          mark,
          message: `@${mark.written.name}() limits nothing on ${routeNameOf(app, handler)}: no ThrottlerGuard is bound there.`,
          cause: {
            message:
              'No ThrottlerGuard is bound to these routes, so their rate limits limit nothing.',
          },
          help: 'Provide ThrottlerGuard as APP_GUARD, or add it to @UseGuards().',
        }));
      // A subclass may read the names in its own way.
      if (guards.some(({ limitsRate, metadata }) => limitsRate && metadata.length > 0)) return [];
      return marks.flatMap((mark) => misnamed(context, handler, mark) ?? []);
    });
    for (const { mark, ...problem } of uniqueBy(faults, ({ mark }) => locationKey(mark.written.at)))
      report(mark.written, problem);
  },
});

function misnamed(context: AppContext, handler: HandlerNode, mark: Decorator): Fault | undefined {
  const configured = LIMITER_OPTIONS.flatMap((token) => {
    const options = moduleOptionsOf(context, handler, token);
    const list = options.kind === 'array' ? options : propertyOf(options, 'throttlers');
    return elementsOf(list).map((one) => nameOr(DEFAULT, propertyOf(one, 'name')));
  });
  const given = mark.args[0]?.value;
  const names = !given
    ? [DEFAULT]
    : given.kind === 'object' && !given.open
      ? [...given.properties.keys()]
      : [];
  if (configured.length === 0 || configured.includes(undefined) || names.length === 0)
    return undefined;
  if (names.some((name) => configured.includes(name))) return undefined;
  const quoted = (list: readonly unknown[]): string =>
    listOf(
      list.map((name) => `'${name}'`),
      'or',
    );
  return {
    mark,
    message: `@${mark.written.name}() has no effect on ${routeNameOf(context.app, handler)}: no throttler is named ${quoted(names)}.`,
    help: `Give it the key ${quoted(configured)}.`,
  };
}
