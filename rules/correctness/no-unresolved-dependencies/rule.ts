import { defineRule, groupBy, uniqueBy } from '../../../lib/rule-api';
import type { App, AppContext, ModuleNode, ProviderNode } from '../../../lib/rule-api';
import {
  dependenciesOf,
  isMetAtBoot,
  listName,
  nameOf,
  type Dependency,
} from '../../support/wiring';
import { capitalize, listOf } from '../../support/words';
import { exportFix } from './export-fix';
import { remedyFor } from './remedy';

export const noUnresolvedDependencies = defineRule({
  meta: {
    id: 'correctness/no-unresolved-dependencies',
    category: 'correctness',
    severity: 'error',
    scope: 'project',
    tags: ['module-graph'],
    description: 'A dependency is not provided, not exported, or its module is not imported.',
    help: 'Provide it, export it from its module, and import that module where it is injected.',
  },
  checkApp(context) {
    const { app } = context;
    const missing = dependenciesOf(context).filter((dependency) => isUnresolved(app, dependency));
    const byCause = groupBy(missing, (dependency) => unexportedProviderOf(app, dependency));
    const unexported = [...byCause.keys()].filter((provider) => provider !== undefined);
    for (const provider of unexported)
      reportUnexported(context, provider, byCause.get(provider)!, unexported);
    // A missing connection is one fault, however many of a library's providers need it.
    const unavailable = uniqueBy(byCause.get(undefined) ?? [], (dependency) =>
      isLibraryInternal(app, dependency) ? dependency.injection.token.id : dependency,
    );
    for (const dependency of unavailable) reportUnavailable(context, dependency);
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
  return (
    !module.imports.some(isNamed) &&
    !neighboursOf(app, module).some(({ exports }) => exports.some(isNamed))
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

function neighboursOf(app: App, module: ModuleNode): ModuleNode[] {
  const imported = module.imports.flatMap((entry) => entry.module ?? []);
  const globals = app.model.modules.filter(({ global }) => global).map(({ id }) => id);
  return [...imported, ...globals].flatMap((id) => app.wiring.reexportsOf(id));
}

/** The provider that one line in `exports` would make available. */
function unexportedProviderOf(
  app: App,
  { provider, injection }: Dependency,
): ProviderNode | undefined {
  const exportsIt = ({ exports }: ModuleNode): boolean =>
    exports.some(({ token }) => token.id === injection.token.id);
  const near = new Set(
    neighboursOf(app, app.module(provider.module))
      .filter((module) => !module.package && !exportsIt(module))
      .map(({ id }) => id),
  );
  return app.wiring.providersFor(injection.token).find(({ module }) => near.has(module));
}

function reportUnexported(
  context: AppContext,
  provider: ProviderNode,
  needs: readonly Dependency[],
  all: readonly ProviderNode[],
): void {
  const { app } = context;
  const owner = app.module(provider.module);
  const consumers = new Set(needs.map((need) => nameOf(app, need.provider)));
  context.report(provider, {
    message: `${provider.name} is provided by ${owner.name} but not exported, so Nest cannot inject it into ${listOf(consumers)}.`,
    help: `Add ${provider.name} to ${listName(owner, 'exports')}.`,
    fatal: needs.some((need) => isMetAtBoot(app, need.provider, provider)),
    related: needs.map((need) => ({
      at: need.injection.at,
      note: `${nameOf(app, need.provider)} needs it here`,
    })),
    fix: exportFix(
      context,
      owner,
      all.filter(({ module }) => module === owner.id),
    ),
  });
}

function reportUnavailable(context: AppContext, { provider, injection }: Dependency): void {
  const { app } = context;
  const module = app.module(provider.module);
  const { root = module.id } = app.model;
  const { cause, help } = remedyFor(
    context,
    isLibraryInternal(app, { provider, injection }) ? app.module(root) : module,
    injection.token,
  );
  context.report(injection.at ?? provider, {
    subject: nameOf(app, provider),
    message: `${capitalize(nameOf(app, provider))} needs ${injection.token.name}, but ${cause}, so Nest cannot build it.`,
    help,
    fatal: isMetAtBoot(app, provider),
    related: [{ at: provider.at, note: `it is built in ${module.name}` }],
  });
}
