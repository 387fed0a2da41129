import { defineRule, locationKey } from '../../../lib/rule-api';
import type { App, AppContext, CallSite, Element, LateCall } from '../../../lib/rule-api';

/** Nest reads these when it binds the handlers. */
const READ_BY_NEST: ReadonlyMap<string, string> = new Map([
  ['useGlobalGuards', 'its guards protect no route'],
  ['useGlobalPipes', 'its pipes run for no route'],
  ['useGlobalInterceptors', 'its interceptors run for no route'],
  ['useGlobalFilters', 'its filters catch nothing'],
  ['setGlobalPrefix', 'no route gets the prefix'],
  ['enableVersioning', 'no route gets a version'],
]);
/** On Express these end up behind the routes and the handler that answers 404. */
const ADDED_TO_ROUTER: ReadonlyMap<string, string> = new Map([
  ['enableCors', 'no response gets CORS headers'],
  ['use', 'no request reaches its middleware'],
  ['useBodyParser', 'no request reaches its parser'],
  ['useStaticAssets', 'its files answer 404'],
]);

export const noLateSetup = defineRule({
  meta: {
    id: 'correctness/no-late-setup',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'The app is set up after init() or listen(), when that has no effect.',
    help: 'Move the call above init() and listen().',
  },
  checkApp(context) {
    const { app, report } = context;
    if (app.model.kind !== 'http') return;
    for (const call of app.model.settings.lateCalls ?? []) {
      const finished = call.after.filter((start) => waitsFor(context, call, start));
      const [first] = finished;
      if (!first) continue;
      const isRefused =
        app.model.settings.adapter === 'fastify' &&
        finished.some(({ name }) => name === 'listen') &&
        (call.servesDocs || ['enableCors', 'useStaticAssets'].includes(call.name));
      const consequence = isRefused
        ? 'Fastify throws, as it takes no more routes or plugins'
        : consequenceOf(app, call);
      if (!consequence) continue;
      report(call, {
        message: `${call.name}() is called after app.${first.name}(), so ${consequence}.`,
        help: `Move it above app.${first.name}().`,
        related: [{ at: first.at, note: 'the routes are bound here' }],
        fatal: isRefused && !call.conditional,
      });
    }
  },
});

/** What directly follows a call that is not awaited still runs before it. */
function waitsFor({ calls }: AppContext, late: LateCall, start: Element): boolean {
  const siteOf = ({ name, at }: Element): CallSite | undefined =>
    calls.named(name.split('.').at(-1)!).find((one) => locationKey(one.at) === locationKey(at!));
  const use = siteOf(start)?.use;
  const callback = siteOf(late)?.within.find(({ kind }) => kind === 'function')?.passedTo;
  return (
    use === 'awaited' ||
    callback === start.name ||
    (use === 'chained' &&
      callback === 'then' &&
      siteOf(late)!.within.length > siteOf(start)!.within.length)
  );
}

function consequenceOf(app: App, { name, servesDocs }: LateCall): string | undefined {
  const { settings, nestMajor = 11 } = app.model;
  // Nest 12's 404 handler may take only what is below the prefix.
  const answersAll = nestMajor < 12 || (app.knows('prefix') && !settings.prefix);
  if (READ_BY_NEST.has(name)) return READ_BY_NEST.get(name);
  if (!app.knows('adapter') || settings.adapter !== 'express') return undefined;
  if (!answersAll && name !== 'enableCors') return undefined;
  return servesDocs ? 'its page and its document answer 404' : ADDED_TO_ROUTER.get(name);
}
