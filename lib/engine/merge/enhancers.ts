import type { Enhancer } from '../../model/handlers';
import { locationKey, type Location } from '../../model/location';
import { pairUp, sameKey } from './pairing';
import type { Witnesses } from './witnesses';

/** `unseen` holds the written ones that the container lacks and that are no `APP_*` provider. */
export function mergeEnhancers(
  witnesses: Witnesses,
  seen: readonly Enhancer[],
  written: readonly Enhancer[] = [],
  fallbackAt?: Location,
): { enhancers: Enhancer[]; unseen: Enhancer[] } {
  const { ids } = witnesses;
  const renamed = seen.map((enhancer) => ({
    ...enhancer,
    class: enhancer.class && ids.class(enhancer.class),
    at: fallbackAt ?? ids.declarationOf(enhancer.class)?.at,
  }));
  // An unknown global one is an `APP_*` factory, or in `main.ts`, which a scan has not run.
  const isProvided = (enhancer: Enhancer): boolean =>
    enhancer.form === 'provider' ||
    (enhancer.form === 'unknown' &&
      (!written.includes(enhancer) || isProviderEntry(witnesses, enhancer)));
  const place = (enhancer: Enhancer): string =>
    `${enhancer.kind} ${enhancer.level} ${enhancer.level === 'global' && isProvided(enhancer)}`;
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
    const validation = enhancer.validation ?? match.validation;
    return {
      ...enhancer,
      // A factory that has not run is known only to the source.
      ...(enhancer.form === 'unknown' && { class: match.class, form: match.form }),
      name:
        enhancer.form === 'unknown' || (match.class === enhancer.class && match.class)
          ? match.name
          : enhancer.name,
      at: match.at ?? enhancer.at,
      validation: validation && { ...match.validation, ...enhancer.validation },
    };
  });
  const paired = new Set(pairs.values());
  return { enhancers, unseen: written.filter((it) => !paired.has(it) && !isProvided(it)) };
}

function isProviderEntry({ source }: Witnesses, { at }: Enhancer): boolean {
  const key = at && locationKey(at);
  return (
    source?.providers.some((provider) => provider.at && locationKey(provider.at) === key) ?? false
  );
}
