import { defineRule, LIFECYCLE_HOOKS } from '../../../lib/rule-api';
import { listOf, plural } from '../../support/words';
import { nameOf } from '../../support/names';

export const noRequestScopedHooks = defineRule({
  meta: {
    id: 'correctness/no-request-scoped-hooks',
    category: 'correctness',
    severity: 'error',
    tags: ['module-graph'],
    description:
      'Request scope reaches a provider whose lifecycle hooks or scheduled jobs then never run.',
    help: 'Move the hooks and jobs to a provider that depends on nothing request scoped.',
  },
  checkApp({ app, codebase, report }) {
    for (const provider of app.builtProviders) {
      const built = app.classOf(provider);
      if (!built || built.package !== undefined || provider.role === 'module') continue;
      const dead = [
        ...app.hooksOf(provider, LIFECYCLE_HOOKS),
        ...built.scheduled.map(({ name }) => name),
      ];
      if (dead.length === 0) continue;
      const { scope, chain } = app.wiring.scopeOf(provider);
      if (scope !== 'request') continue;

      const source = chain.at(-1)!;
      const why = `${nameOf(app, source)} ${source.scope === 'request' ? 'is request scoped' : 'injects REQUEST'}`;
      const path =
        chain.length > 1 ? `${chain.map((step) => nameOf(app, step)).join(' → ')}, and ` : '';
      const calls = listOf(dead.map((name) => `${name}()`));
      report(codebase.classById(built.id)?.findMethod(dead[0]!)?.at ?? built, {
        subject: built.name,
        message: `${calls} of ${built.name} never ${plural(dead.length, 'runs', 'run')}, because it is built for each request: ${path}${why}.`,
        help: chain[1]
          ? `Stop injecting ${nameOf(app, chain[1])} into ${built.name} and pass the request's data as an argument, or move ${calls} to a provider that does not need it.`
          : `Move ${calls} to a provider that is not request scoped.`,
        related: chain.slice(1).map((step) => ({
          at: app.classOf(step)?.at ?? step.at,
          note: step === source ? why : 'passes the scope on',
        })),
      });
    }
  },
});
