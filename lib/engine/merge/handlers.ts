import { groupBy } from '../../model/collections';
import type { HandlerId, HandlerNode } from '../../model/handlers';
import { handlerId } from '../../model/ids';
import type { ProviderId, ProviderNode } from '../../model/modules';
import { mergeEnhancers } from './enhancers';
import { mergeToken, type Witnesses } from './witnesses';

/** The merged handlers, by the container's ids. */
export function mergeHandlers(
  witnesses: Witnesses,
  providers: ReadonlyMap<ProviderId, ProviderNode>,
): Map<HandlerId, HandlerNode> {
  const { container, source, ids, read } = witnesses;
  const keyOf = (type: string, { method, kind }: HandlerNode): string =>
    `${type} ${method} ${kind}`;
  const written = groupBy(source?.handlers ?? [], (handler) => keyOf(handler.class, handler));

  const merged = new Map<HandlerId, HandlerNode>();
  for (const seen of container.handlers) {
    const provider = providers.get(seen.provider);
    if (!provider) continue;
    const declaration = ids.declarationOf(seen.class);
    const listed = written.get(keyOf(ids.class(seen.class), seen));
    // A method is written once, whichever module lists its class.
    const match =
      listed?.[0] ??
      (declaration && read?.handlers(declaration, provider))?.find(
        ({ method, kind }) => method === seen.method && kind === seen.kind,
      );
    merged.set(seen.id, {
      ...mergeHandler(witnesses, seen, match),
      id: handlerId(provider.id, seen.method, seen.kind),
      provider: provider.id,
    });
  }
  return merged;
}

function mergeHandler(witnesses: Witnesses, seen: HandlerNode, written?: HandlerNode): HandlerNode {
  const { ids } = witnesses;
  const declaration = ids.declarationOf(seen.class);
  const method = declaration?.findMethod(seen.method);
  const at = written?.at ?? method?.at ?? declaration?.at;

  const parameters = seen.parameters.map((parameter) => {
    const placed = written?.parameters.filter(({ index }) => index === parameter.index);
    const match = placed?.find(({ source }) => source === parameter.source) ?? placed?.[0];
    const declared = method?.parameters[parameter.index];
    const parameterAt = match?.at ?? declared?.at ?? at;
    return {
      ...parameter,
      name: match?.name ?? declared?.name ?? parameter.name,
      at: parameterAt,
      type: mergeToken(witnesses, parameter.type, match?.type ?? declared?.emittedType),
      pipes: mergeEnhancers(witnesses, parameter.pipes, match?.pipes, parameterAt).enhancers,
    };
  });
  return {
    ...seen,
    module: ids.module(seen.module),
    class: ids.class(seen.class),
    at,
    methodAt: written?.methodAt ?? method?.at,
    parameters,
    enhancers: mergeEnhancers(witnesses, seen.enhancers, written?.enhancers, at).enhancers,
    metadata: written?.metadata ?? [],
  };
}
