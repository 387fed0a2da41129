import { groupBy } from '../../model/collections';
import type { Injection, ProviderId, ProviderNode } from '../../model/modules';
import { createNumbering } from '../../runtime/ids';
import type { SourceClass } from '../../static/codebase/declarations';
import { pairUp, sameKey, type Keys } from './pairing';
import { mergeToken, type Witnesses } from './witnesses';

/** The merged providers, by the container's ids. */
export function mergeProviders(witnesses: Witnesses): Map<ProviderId, ProviderNode> {
  const { container, source, ids } = witnesses;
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
      // A class injects the same wherever it is listed.
      const model = seen.kind === 'class' ? byClass.get(classId) : same;
      const declaration = ids.declarationOf(seen.class);
      const at =
        match?.at ??
        (declaration ?? ids.declarationOf(seen.token.id))?.at ??
        ids.writtenModule(moduleId)?.lists?.providers;
      merged.set(seen.id, {
        ...seen,
        id: match?.id ?? unique(`${module}/${seen.role}/${token.id}`),
        at,
        module,
        token,
        class: classId ?? same?.class,
        factoryParameters: same?.factoryParameters,
        injections: seen.injections.map((injection) =>
          mergeInjection(witnesses, injection, model, declaration, at),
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
  model: ProviderNode | undefined,
  declaration: SourceClass | undefined,
  providerAt: ProviderNode['at'],
): Injection {
  const inheritedFrom = seen.inheritedFrom && witnesses.ids.class(seen.inheritedFrom);
  const written = model?.injections.find(
    ({ site, index, name }) =>
      site === seen.site &&
      (site === 'property' ? name === seen.name : site === 'alias' || index === seen.index),
  );
  if (written) {
    return {
      ...seen,
      name: seen.site === 'parameter' ? written.name : seen.name,
      at: written.at,
      token: mergeToken(witnesses, seen.token, written.token),
      // The container cannot tell `@Inject()` from `@Inject(TheSameType)`.
      explicit: seen.site === 'property' ? written.explicit : seen.explicit,
      declaredType: written.declaredType,
      inheritedFrom,
    };
  }

  const slot =
    seen.site === 'property'
      ? declaration?.findProperty(seen.name)
      : seen.site === 'parameter'
        ? declaration?.lineage.find((it) => it.constructorParameters)?.constructorParameters?.[
            seen.index ?? 0
          ]
        : undefined;
  return {
    ...seen,
    name: slot?.name ?? seen.name,
    at: slot?.at ?? providerAt,
    token: mergeToken(witnesses, seen.token, seen.explicit ? undefined : slot?.emittedType),
    declaredType: seen.explicit ? slot?.emittedType : undefined,
    inheritedFrom,
  };
}
