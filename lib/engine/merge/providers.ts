import { groupBy } from '../../model/collections';
import { createNumbering, providerId } from '../../model/ids';
import type { Injection, ProviderId, ProviderNode } from '../../model/modules';
import { pairUp, sameKey, type Keys } from './pairing';
import { mergeToken, type Witnesses } from './witnesses';

/** The merged providers, by the container's ids. */
export function mergeProviders(witnesses: Witnesses): Map<ProviderId, ProviderNode> {
  const { container, source, ids, read } = witnesses;
  const written = groupBy(source?.providers ?? [], ({ module }) => module);
  const constructed = source?.providers.filter(({ kind }) => kind === 'class') ?? [];
  const byClass = new Map(constructed.map((provider) => [provider.class, provider]));
  const unique = createNumbering(source?.providers.map(({ id }) => id));
  const merged = new Map<ProviderId, ProviderNode>();

  for (const [moduleId, providers] of groupBy(container.providers, ({ module }) => module)) {
    const module = ids.module(moduleId);
    const pairs = pairUp(providers, written.get(module), ...keysOf(witnesses));
    for (const seen of providers) {
      const match = pairs.get(seen);
      const token = mergeToken(witnesses, seen.token, match?.token);
      const classId = seen.class && ids.class(seen.class);
      const same = match?.kind === seen.kind ? match : undefined;
      const declaration = ids.declarationOf(seen.class);
      // A class injects the same wherever it is listed.
      const injections =
        seen.kind === 'class'
          ? declaration && (byClass.get(classId)?.injections ?? read?.injections(declaration))
          : same?.injections;
      const at =
        match?.at ??
        (declaration ?? ids.declarationOf(seen.token.id))?.at ??
        (seen.role === 'provider' ? ids.writtenModule(moduleId)?.lists?.providers : undefined);
      merged.set(seen.id, {
        ...seen,
        id: match?.id ?? unique(providerId(module, { ...seen, token, class: classId })),
        at,
        module,
        token,
        class: classId ?? same?.class,
        factoryParameters: same?.factoryParameters,
        injections: seen.injections.map((injection) =>
          mergeInjection(witnesses, injection, injections ?? [], at),
        ),
      });
    }
  }
  return merged;
}

function keysOf({ ids }: Witnesses): Keys<ProviderNode>[] {
  const place = ({ role, replaced }: ProviderNode): string => `${role} ${replaced === true}`;
  const isComputed = ({ token }: ProviderNode): boolean =>
    token.kind === 'library' || token.kind === 'unknown';
  return [
    [
      (it) => `${place(it)} ${ids.token(it.token).id} ${it.class && ids.class(it.class)}`,
      (it) => `${place(it)} ${it.token.id} ${it.class}`,
    ],
    [(it) => `${place(it)} ${ids.token(it.token).id}`, (it) => `${place(it)} ${it.token.id}`],
    [
      (it) => `${place(it)} ${it.kind}`,
      (it) => (isComputed(it) ? `${place(it)} ${it.kind}` : undefined),
    ],
    sameKey(({ role }) => (role === 'module' ? role : undefined)),
  ];
}

function mergeInjection(
  witnesses: Witnesses,
  seen: Injection,
  candidates: readonly Injection[],
  providerAt: ProviderNode['at'],
): Injection {
  const { id } = witnesses.ids.token(seen.token);
  const written = candidates.find(({ site, index, name, token }) => {
    if (site !== seen.site) return false;
    if (site === 'property') return name === seen.name;
    // After a computed entry of `inject` the source knows the tokens but not their places.
    return index === undefined ? token.id === id : index === seen.index;
  });
  return {
    ...seen,
    name: (seen.site === 'parameter' && written ? written : seen).name,
    at: written?.at ?? providerAt,
    token: mergeToken(witnesses, seen.token, written?.token),
    declaredType: written?.declaredType,
    inheritedFrom: seen.inheritedFrom && witnesses.ids.class(seen.inheritedFrom),
  };
}
