import { defineRule, SHUTDOWN_HOOKS, uniqueBy } from '../../../lib/rule-api';
import { listOf, plural } from '../../support/words';

export const requireShutdownHooks = defineRule({
  meta: {
    id: 'correctness/require-shutdown-hooks',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    description: 'Providers have shutdown hooks, but enableShutdownHooks() is never called.',
    help: 'Call app.enableShutdownHooks() before app.listen().',
  },
  checkApp({ app, codebase, report }) {
    const { kind, settings } = app.model;
    // A script ends by itself, and only a server waits for a signal.
    if (kind === 'standalone' || settings.shutdownHooks || !app.knows('shutdownHooks')) return;
    const hooks = app.builtProviders.flatMap((provider) => {
      const built = app.classOf(provider);
      if (!built || built.package !== undefined) return [];
      return app.hooksOf(provider, SHUTDOWN_HOOKS).map((hook) => ({
        name: `${built.name}.${hook}()`,
        at: codebase.classById(built.id)?.findMethod(hook)?.at,
      }));
    });
    const distinct = uniqueBy(hooks, ({ name }) => name);
    if (distinct.length === 0) return;
    report(app.model, {
      message: `enableShutdownHooks() is never called, so ${listOf(
        distinct.map(({ name }) => name),
        'and',
        3,
      )} ${plural(distinct.length, 'does', 'do')} not run when the process gets SIGTERM.`,
      related: distinct.slice(0, 3).map(({ at }) => ({ at, note: 'never runs on a signal' })),
    });
  },
});
