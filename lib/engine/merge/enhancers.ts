import type { Enhancer } from '../../model/handlers';
import type { Location } from '../../model/location';
import { pairUp, sameKey } from './pairing';
import type { Witnesses } from './witnesses';

/** `unseen` holds the written ones that the container has no counterpart for. */
export function mergeEnhancers(
  { ids }: Witnesses,
  seen: readonly Enhancer[],
  written: readonly Enhancer[] = [],
  fallbackAt?: Location,
): { enhancers: Enhancer[]; unseen: Enhancer[] } {
  const renamed = seen.map((enhancer) => ({
    ...enhancer,
    class: enhancer.class && ids.class(enhancer.class),
    at: fallbackAt ?? ids.declarationOf(enhancer.class)?.at,
  }));
  // A global one that the source cannot name may be in `main.ts`, which a scan has not run.
  const place = ({ kind, level, form }: Enhancer): string =>
    `${kind} ${level} ${form === 'provider'}`;
  const pairs = pairUp<Enhancer>(
    renamed,
    written,
    sameKey((it) => it.class && `${place(it)} ${it.class}`),
    sameKey((it) => `${place(it)} ${it.name}`),
    [place, (it) => (it.class ? undefined : place(it))],
    [(it) => (it.class ? undefined : place(it)), place],
  );

  const enhancers = renamed.map((enhancer): Enhancer => {
    const match = pairs.get(enhancer);
    if (!match) return enhancer;
    // A factory that has not run is known only to the source.
    const isUnbuilt = enhancer.class === undefined && enhancer.hasMethod === undefined;
    const validation = enhancer.validation ?? match.validation;
    return {
      ...enhancer,
      ...(isUnbuilt && { name: match.name, class: match.class }),
      at: match.at ?? enhancer.at,
      validation: validation && { ...match.validation, ...enhancer.validation },
    };
  });
  const paired = new Set(pairs.values());
  return { enhancers, unseen: written.filter((enhancer) => !paired.has(enhancer)) };
}
