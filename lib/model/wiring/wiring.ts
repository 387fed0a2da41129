import type { AppModel } from '../app-model';
import { append, groupBy, memoize, once } from '../collections';
import type { Injection, ModuleId, ModuleNode, ProviderNode } from '../modules';
import type { EffectiveScope, Resolution, Wiring } from '../queries';
import { findCycles } from './cycles';
import { createResolver } from './resolve';

export function createWiring(model: AppModel, moduleOf: (id: ModuleId) => ModuleNode): Wiring {
  const resolver = createResolver(model, moduleOf);
  const built = model.providers.filter(({ replaced }) => !replaced);
  const byModule = once(() => groupBy(built, ({ module }) => module));
  const resolutionsOf = memoize((_: ProviderNode) => new Map<Injection, Resolution>());

  const dependencyOf = (provider: ProviderNode, injection: Injection): Resolution => {
    const resolutions = resolutionsOf(provider);
    if (!resolutions.has(injection)) {
      const found = resolver.resolve(provider.module, injection.token);
      const isDoubtful = injection.uncertain && found.status === 'missing';
      resolutions.set(injection, isDoubtful ? { status: 'unknown' } : found);
    }
    return resolutions.get(injection)!;
  };
  const consumers = once(() => {
    const index = new Map<ProviderNode, ProviderNode[]>();
    for (const consumer of built) {
      const found = consumer.injections.map((injection) => dependencyOf(consumer, injection));
      const providers = new Set(
        found.flatMap((resolution) => (resolution.status === 'found' ? resolution.provider : [])),
      );
      for (const provider of providers) append(index, provider, consumer);
    }
    return index;
  });
  const importers = once(() => {
    const index = new Map<ModuleId | undefined, ModuleNode[]>();
    for (const importer of model.modules) {
      for (const id of new Set(importer.imports.map(({ module }) => module)))
        append(index, id, importer);
    }
    return index;
  });

  /** For each request-scoped provider, the dependency that makes it so. */
  const requestScoped = once(() => {
    const causes = new Map<ProviderNode, ProviderNode | undefined>();
    for (const provider of built) {
      const injectsRequest = provider.injections.some(
        (injection) =>
          injection.token.id === 'string:REQUEST' &&
          dependencyOf(provider, injection).status === 'built-in',
      );
      if (provider.scope === 'request' || injectsRequest) causes.set(provider, undefined);
    }
    for (const [provider] of causes) {
      for (const consumer of consumers().get(provider) ?? [])
        if (!causes.has(consumer)) causes.set(consumer, provider);
    }
    return causes;
  });
  const scopeOf = (provider: ProviderNode): EffectiveScope => {
    const causes = requestScoped();
    const chain = [provider];
    for (let cause = causes.get(provider); cause; cause = causes.get(cause)) chain.push(cause);
    return { scope: causes.has(provider) ? 'request' : provider.scope, chain };
  };

  return {
    ...resolver,
    dependencyOf,
    scopeOf,
    providersOf: (module) => byModule().get(module) ?? [],
    consumersOf: (provider) => consumers().get(provider) ?? [],
    importersOf: (module) => importers().get(module) ?? [],
    providerCycles: once(() =>
      findCycles(built, (provider) =>
        provider.injections.some(({ forwardRef }) => forwardRef)
          ? []
          : provider.injections.flatMap((injection) => {
              const resolution = dependencyOf(provider, injection);
              return resolution.status === 'found' && !injection.optional
                ? resolution.provider
                : [];
            }),
      ),
    ),
    moduleCycles: once(() =>
      findCycles(model.modules, ({ imports }) =>
        imports.flatMap(({ module }) => (module ? moduleOf(module) : [])),
      ),
    ),
  };
}
