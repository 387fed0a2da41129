import type { AppModel } from '../../model/app-model';
import type { MiddlewareBinding, RoutePattern } from '../../model/handlers';
import type { ProviderNode } from '../../model/modules';
import { UNKNOWN_TOKEN, type Token } from '../../model/token';
import { pairUp, sameKey } from './pairing';
import { tokensOf } from './tokens';
import type { Witnesses } from './witnesses';

/** The container's bindings with their locations, or the source's where `configure()` has not run. */
export function mergeMiddleware(witnesses: Witnesses): MiddlewareBinding[] {
  const { container, source, ids } = witnesses;
  if (container.settings.unknown.includes('middleware'))
    return inLoadedModules(witnesses, 'middleware');

  const bindings = container.middleware.map((binding) => ({
    ...binding,
    at: ids.writtenModule(binding.module)?.at,
    module: ids.module(binding.module),
    controllers: binding.controllers.map(ids.class),
    middleware: binding.middleware.map((it) => ({
      ...it,
      class: it.class && ids.class(it.class),
      at: ids.declarationOf(it.class)?.at,
    })),
  }));
  const pairs = pairUp<MiddlewareBinding>(
    bindings,
    source?.middleware,
    sameKey(({ module, middleware }) => `${module} ${middleware.map((it) => it.class).join()}`),
    sameKey(({ module }) => module),
  );
  return bindings.map((binding) => {
    const match = pairs.get(binding);
    if (!match) return binding;
    if (match.known && !binding.known) return { ...match, conditional: undefined };
    const locate = (
      seen: readonly RoutePattern[],
      written: readonly RoutePattern[],
    ): RoutePattern[] => {
      const byPath = sameKey<RoutePattern>(({ path }) => path.replace(/^\//, ''));
      const patterns = pairUp(
        seen,
        written,
        byPath,
        sameKey(() => ''),
      );
      return seen.map((pattern) => ({ ...pattern, at: patterns.get(pattern)?.at ?? match.at }));
    };
    return {
      ...binding,
      at: match.at,
      middleware: binding.middleware.map((it, index) => {
        const written = match.middleware[index];
        return written && written.class === it.class ? written : it;
      }),
      paths: locate(binding.paths, match.paths),
      excluded: locate(binding.excluded, match.excluded),
    };
  });
}

/** Middleware classes that only the source knows, since Nest adds them during `configure()`. */
export function unseenMiddlewareProviders(
  witnesses: Witnesses,
  merged: readonly ProviderNode[],
): ProviderNode[] {
  const { container, ids } = witnesses;
  if (!container.settings.unknown.includes('middleware')) return [];
  const present = new Set(merged.map(({ id }) => id));
  const tokens = tokensOf(container).map(ids.token);
  // The container has no gaps, so a token that merely has another id there would look missing.
  const isComparable = (token: Token): boolean =>
    token.package === '@nestjs/core' ||
    tokens.some(({ id }) => id === token.id) ||
    token.kind === 'erased' ||
    (token.kind !== 'library' && !tokens.some(({ name }) => name === token.name));
  return inLoadedModules(witnesses, 'providers')
    .filter(({ id, role }) => role === 'middleware' && !present.has(id))
    .map((provider) => ({
      ...provider,
      injections: provider.injections.map((injection) =>
        isComparable(injection.token) ? injection : { ...injection, token: UNKNOWN_TOKEN },
      ),
    }));
}

function inLoadedModules<List extends 'middleware' | 'providers'>(
  { container, source, ids }: Witnesses,
  list: List,
): AppModel[List][number][] {
  const loaded = new Set(container.modules.map(({ id }) => ids.module(id)));
  const elements: readonly AppModel[List][number][] = source?.[list] ?? [];
  return elements.filter(({ module }) => loaded.has(module));
}
