import { defineRule, groupBy, uniqueBy } from '../../../lib/rule-api';
import type { App, AppContext, Dependency, Fix, ProviderNode } from '../../../lib/rule-api';
import { capitalize, listOf } from '../../support/words';
import { exportFix } from './export-fix';
import { neighboursIn } from './neighbours';
import { reportRelisted } from './relisted';
import { remedyFor, type Remedy } from './remedy';
import { listName, nameOf } from '../../support/names';

export const noUnresolvedDependencies = defineRule({
  meta: {
    id: 'correctness/no-unresolved-dependencies',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    tags: ['module-graph'],
    description: 'A dependency is not provided, not exported, or its module is not imported.',
    help: 'Provide it, export it from its module, and import that module where it is injected.',
  },
  quotesLines: true,
  checkApp(context) {
    const { app } = context;
    const unresolved = app
      .dependencies(context.environment.compiler)
      .filter(
        (dependency) => isUnresolved(app, dependency) && !followsFromBadExport(context, dependency),
      );
    const missing = reportRelisted(context, unresolved);
    const byCause = groupBy(missing, (dependency) => unexportedProviderOf(app, dependency));
    const unexported = [...byCause.keys()].filter((provider) => provider !== undefined);
    for (const [module, providers] of groupBy(unexported, (provider) => provider.module)) {
      const fix = exportFix(context, app.module(module), providers);
      for (const provider of providers)
        reportUnexported(context, provider, byCause.get(provider)!, fix);
    }
    // A missing connection is one fault, however many of a library's providers need it.
    const unavailable = uniqueBy(byCause.get(undefined) ?? [], (dependency) =>
      isLibraryInternal(app, dependency) ? dependency.injection.token.id : dependency,
    );
    const byEdit = groupBy(unavailable, (dependency) => {
      const { help } = remedyOf(context, dependency);
      return help.startsWith('Add ') ? `${dependency.provider.module} ${help}` : dependency;
    });
    for (const needs of byEdit.values()) reportUnavailable(context, needs);
  },
});

function isUnresolved(app: App, { provider, injection }: Dependency): boolean {
  const { token, optional } = injection;
  if (optional || token.kind === 'erased' || token.kind === 'undefined') return false;
  const resolution = app.wiring.dependencyOf(provider, injection);
  if (resolution.status === 'found')
    return isLackingInAlternative(app, { provider, injection }, resolution.provider);
  if (resolution.status !== 'missing') return false;
  // Other rules name these causes: the provider is in `imports`, or exported and not provided.
  const module = app.module(provider.module);
  const isNamed = (entry: { token: { id: string } }): boolean => entry.token.id === token.id;
  return !module.imports.some(isNamed) && !neighboursIn(app).exports(module, token);
}

/** An export that Nest refuses names the token's module, or the class behind the token. */
function followsFromBadExport(
  { app, codebase }: AppContext,
  { provider, injection }: Dependency,
): boolean {
  const { token } = injection;
  return neighboursIn(app).hasBadExport(
    app.module(provider.module),
    ({ id }) =>
      codebase.modulesThatExport(token).some((module) => module.id === id) ||
      app.wiring
        .providersFor(token)
        .some((one) => id === one.class || id === app.module(one.module).class),
  );
}

/** In `flag ? SqlModule : MongoModule`, one exports the token and the other forgets to. */
function isLackingInAlternative(app: App, dependency: Dependency, found: ProviderNode): boolean {
  if (!app.module(found.module).conditional || app.module(dependency.provider.module).conditional)
    return false;
  const lacking = unexportedProviderOf(app, dependency);
  const choicesOf = (module: string): string[] =>
    app.wiring
      .importersOf(module)
      .flatMap(({ imports }) =>
        imports.flatMap((entry) => (entry.module === module && entry.choice) || []),
      );
  return (
    lacking !== undefined &&
    choicesOf(lacking.module).some((choice) => choicesOf(found.module).includes(choice))
  );
}

function isLibraryInternal(app: App, { provider }: Dependency): boolean {
  return (
    app.module(provider.module).package !== undefined &&
    !provider.factoryParameters &&
    !app.classOf(provider)?.at
  );
}

function unexportedProviderOf(
  app: App,
  { provider, injection }: Dependency,
): ProviderNode | undefined {
  return neighboursIn(app).unexported(app.module(provider.module), injection.token);
}

function reportUnexported(
  context: AppContext,
  provider: ProviderNode,
  needs: readonly Dependency[],
  fix: Fix | undefined,
): void {
  const { app } = context;
  const owner = app.module(provider.module);
  const consumers = new Set(needs.map((need) => nameOf(app, need.provider)));
  context.report(provider, {
    message: `${provider.name} is provided by ${owner.name} but not exported, so Nest cannot inject it into ${listOf(consumers)}.`,
    help: `Add ${provider.name} to ${listName(owner, 'exports')}.`,
    fatal: needs.some((need) => app.isMetAtBoot(need.provider, provider)),
    related: needs.map((need) => ({
      at: need.injection.at,
      note: `${nameOf(app, need.provider)} needs it here`,
    })),
    fix,
  });
}

function remedyOf(context: AppContext, dependency: Dependency): Remedy {
  const { app } = context;
  const { module } = dependency.provider;
  const { root = module } = app.model;
  const place = app.module(isLibraryInternal(app, dependency) ? root : module);
  return remedyFor(context, place, dependency.injection.token);
}

/** One edit meets all of `needs`, so they are one finding. */
function reportUnavailable(context: AppContext, needs: readonly Dependency[]): void {
  const { app } = context;
  const [first, ...others] = needs as [Dependency, ...Dependency[]];
  const { provider, injection } = first;
  const { cause, help, fix } = remedyOf(context, first);
  const describe = (need: Dependency): string =>
    `${nameOf(app, need.provider)} needs ${need.injection.token.name}`;
  const also = others.length > 0 ? ` Likewise, ${listOf(new Set(others.map(describe)))}.` : '';
  context.report(injection.at ?? provider, {
    subject: nameOf(app, provider),
    message: `${capitalize(describe(first))}, but ${cause}, so Nest cannot build it.${also}`,
    help,
    fix: fix?.(),
    fatal: needs.some((need) => app.isMetAtBoot(need.provider)),
    related: [
      { at: provider.at, note: `it is built in ${app.module(provider.module).name}` },
      ...others.map((need) => ({ at: need.injection.at, note: `${describe(need)} here` })),
    ],
  });
}
