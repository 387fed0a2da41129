import { instancesOf } from '../../../lib/libraries/aspects/instances';
import { defineRule, groupBy } from '../../../lib/rule-api';
import type { App, AppContext, ProviderNode } from '../../../lib/rule-api';
import { listOf } from '../../support/words';
import { collectChange, stateOf, type Changes } from './state';

export const noDuplicateInstances = defineRule<Changes>({
  meta: {
    id: 'correctness/no-duplicate-instances',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    tags: ['module-graph'],
    description: 'A provider with state or side effects is instantiated more than once.',
    help: 'Provide it in one module, export it, and import that module elsewhere.',
  },
  createState: () => [],
  compilerVisitors: {
    BinaryExpression: collectChange,
    DeleteExpression: collectChange,
    PrefixUnaryExpression: collectChange,
    PostfixUnaryExpression: collectChange,
  },
  checkApp(context) {
    const { app } = context;
    if (app.model.kind === 'library') return;
    const singletons = app.model.providers.filter(
      (provider) =>
        provider.role === 'provider' &&
        provider.kind === 'class' &&
        !provider.replaced &&
        !provider.conditional &&
        !app.module(provider.module).package &&
        app.wiring.scopeOf(provider).scope === 'default',
    );
    for (const providers of groupBy(singletons, (provider) => provider.class).values()) {
      if (app.classOf(providers[0]!)?.package === undefined) reportTwins(context, providers);
      else for (const provider of providers) reportLibraryCopy(context, provider);
    }
  },
});

function reportTwins(context: AppContext<Changes>, providers: readonly ProviderNode[]): void {
  const { app, report } = context;
  const exports = (provider: ProviderNode): boolean =>
    app.module(provider.module).exports.some(({ token }) => token.id === provider.token.id);
  const isBare = (provider: ProviderNode): boolean => provider.token.id === provider.class;
  const original =
    providers.find((provider) => exports(provider) && isBare(provider)) ??
    providers.find(isBare) ??
    providers[0]!;
  const home = app.module(original.module);
  // One module class made twice is no-repeated-for-root's to judge.
  const copies = providers.filter(
    (provider) =>
      provider !== original &&
      (provider.module === home.id || app.module(provider.module).class !== home.class) &&
      isBuiltAlike(app, provider, original),
  );
  const built = app.classOf(original);
  const state = copies.length > 0 && built && stateOf(context, original);
  if (!state) return;

  for (const copy of copies) {
    const module = app.module(copy.module);
    const isAlias = copy.token.id !== original.token.id;
    report(copy, {
      subject: built.name,
      message: isAlias
        ? `${copy.name} in ${module.name} builds a second ${built.name} with useClass, and ${state}.`
        : `${built.name} is in the providers of ${listOf([home.name, module.name])}, so there are two instances, and ${state}.`,
      help: isAlias
        ? `Write useExisting: ${original.name} to share the one instance${module === home ? '' : `, and import it from ${home.name}`}.`
        : `Remove ${built.name} from the providers of ${module.name} and import ${home.name}${exports(original) ? '' : ', which must export it'}.`,
      related: [{ at: original.at, note: 'the other instance' }],
    });
  }
}

/** Two instances that are given different values are two on purpose. */
function isBuiltAlike(app: App, first: ProviderNode, second: ProviderNode): boolean {
  return first.injections.every((injection, index) => {
    const one = app.wiring.dependencyOf(first, injection);
    const other =
      second.injections[index] && app.wiring.dependencyOf(second, second.injections[index]);
    if (one.status !== 'found' || other?.status !== 'found')
      return first.module === second.module || one.status === other?.status;
    const isConfigured = [one, other].some(
      ({ provider }) => provider.kind !== 'class' && !app.module(provider.module).package,
    );
    return (
      one.provider === other.provider ||
      (!isConfigured && one.provider.class === other.provider.class)
    );
  });
}

function reportLibraryCopy({ app, report }: AppContext<Changes>, copy: ProviderNode): void {
  const original = app.wiring
    .providersFor(copy.token)
    .find(({ module }) => app.module(module).package);
  if (!original || copy.token.id !== copy.class) return;
  const loss =
    instancesOf(app.classOf(copy)!.package).copyLacks ??
    (lacksInput(app, copy, original) ? 'has none of its options' : undefined);
  if (!loss) return;
  const [module, source] = [app.module(copy.module), app.module(original.module)];
  report(copy, {
    message: `${module.name} provides its own ${copy.name}, which is not the one that ${source.name} set up and ${loss}.`,
    help: `Remove ${copy.name} from the providers of ${module.name}${source.global ? '' : `, and import that ${source.name} or a module that exports it`}.`,
    related: [{ at: source.dynamic?.at ?? source.at, note: 'the one that was set up' }],
  });
}

function lacksInput(app: App, copy: ProviderNode, original: ProviderNode): boolean {
  const found = (provider: ProviderNode): number =>
    provider.injections.filter(
      (injection) => app.wiring.dependencyOf(provider, injection).status === 'found',
    ).length;
  return original.kind === 'class' && found(copy) < found(original);
}
