import type { RouterEntry } from '../model/handlers';
import type { Nest, NestModule } from './nest-types';
import type { Reading } from './reading';

/** What the app's `RouterModule`s were given. A scan constructs none, so their lists are read. */
export function findRouterEntries(nest: Nest): { module: Function; path: string }[] {
  return nest.modules
    .filter(({ metatype }) => metatype === nest.core.RouterModule)
    .flatMap((module) => [...module.providers.values()])
    .filter(({ token }) => typeof token === 'symbol' && token.description === 'ROUTES')
    .flatMap(({ instance }) => nest.routerEntries(instance))
    .flatMap(({ module, path }) => (typeof module === 'function' ? [{ module, path }] : []));
}

export function routerPathsOf(nest: Nest): (module: NestModule) => string | undefined {
  const listed = new Map(findRouterEntries(nest).map(({ module, path }) => [module, path]));
  return (module) => nest.modulePath(module) ?? listed.get(module.metatype);
}

export function readRouterEntries({ nest, names }: Reading): RouterEntry[] {
  return findRouterEntries(nest).map(({ module, path }) => {
    const { id, name } = names.classOf(module);
    return { name, class: id, path };
  });
}
