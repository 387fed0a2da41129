import { scopeFaultsOf, type ScopeFault } from '../../../lib/libraries/aspects/discovery';
import { factsFor } from '../../../lib/libraries/aspects/versions';
import { defineRule, entryMethodsOf, LIFECYCLE_HOOKS } from '../../../lib/rule-api';
import type { AppContext, ProviderNode } from '../../../lib/rule-api';
import { marksOf } from '../../support/unregistered';
import { listOf, plural } from '../../support/words';
import { nameOf } from '../../support/names';

export const noRequestScopedHooks = defineRule({
  meta: {
    id: 'correctness/no-request-scoped-hooks',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    tags: ['module-graph'],
    description:
      'Request scope reaches a provider whose hooks, jobs, strategy, gateway or saga then cannot run.',
    help: 'Move the hooks and jobs to a provider that depends on nothing request scoped.',
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    for (const provider of app.builtProviders) {
      const built = app.classOf(provider);
      if (!built || built.package !== undefined || provider.role === 'module') continue;
      const dead = [
        ...app.hooksOf(provider, LIFECYCLE_HOOKS),
        ...built.scheduled.map(({ name }) => name),
      ];
      const fault = libraryFaultOf(context, provider);
      if (dead.length === 0 && !fault) continue;
      const { scope, chain } = app.wiring.scopeOf(provider);
      if (scope !== 'request') continue;

      const source = chain.at(-1)!;
      const why = `${nameOf(app, source)} ${source.scope === 'request' ? 'is request scoped' : 'injects REQUEST'}`;
      const path =
        chain.length > 1 ? `${chain.map((step) => nameOf(app, step)).join(' → ')}, and ` : '';
      const calls = listOf(dead.map((name) => `${name}()`));
      const outcome =
        fault?.outcome(built.name) ??
        `${calls} of ${built.name} never ${plural(dead.length, 'runs', 'run')}`;
      const [otherwise, alone] = fault
        ? ['resolve it for each request with ModuleRef', `Give ${built.name} the default scope.`]
        : [
            `move ${calls} to a provider that does not need it`,
            `Move ${calls} to a provider that is not request scoped.`,
          ];
      const hook = fault ? undefined : codebase.classById(built.id)?.findMethod(dead[0]!);
      report(hook?.at ?? built, {
        subject: built.name,
        message: `${outcome}, because it is built for each request: ${path}${why}.`,
        help: chain[1]
          ? `Stop injecting ${nameOf(app, chain[1])} into ${built.name} and pass the request's data as an argument, or ${otherwise}.`
          : alone,
        fatal: fault?.fatal && app.isMetAtBoot(...chain, app.module(provider.module)),
        related: chain.slice(1).map((step) => ({
          at: app.classOf(step)?.at ?? step.at,
          note: step === source ? why : 'passes the scope on',
        })),
      });
    }
  },
});

/** What a library that needs one instance of the provider does without it. */
function libraryFaultOf(
  { app, codebase, environment }: AppContext,
  provider: ProviderNode,
): ScopeFault | undefined {
  if (provider.role !== 'provider') return undefined;
  const declaration = codebase.classById(provider.class);
  const marks = [
    ...app.lineageOf(provider),
    ...(declaration ? marksOf(declaration) : []),
    ...(declaration ? entryMethodsOf(declaration).map(({ decorator }) => decorator) : []),
  ];
  for (const mark of marks) {
    const byMajor = scopeFaultsOf(mark);
    if (!byMajor) continue;
    const all = Object.values(byMajor);
    const possible = all.length === 1 ? all : factsFor(environment, mark.package!, byMajor);
    if (possible.length !== 1) continue;
    const hooks = possible[0]?.hooks;
    const isIdle =
      hooks &&
      declaration &&
      entryMethodsOf(declaration).length === 0 &&
      !hooks.some((name) => declaration.findMethod(name));
    return isIdle ? undefined : possible[0];
  }
  return undefined;
}
