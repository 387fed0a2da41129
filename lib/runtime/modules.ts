import type { RouterEntry } from '../model/handlers';
import type { ModuleImport, ModuleNode, ProviderNode } from '../model/modules';
import type { Nest, NestModule } from './nest-types';
import type { Reading } from './reading';
import { dataOf } from './reflection';

export function readModule(
  reading: Reading,
  module: NestModule,
  routerPath: string | undefined,
): ModuleNode {
  const { nest, names } = reading;
  const { id, name, package: packageName } = names.classOf(module.metatype);
  return {
    id: reading.idOf(module),
    name,
    class: id,
    package: packageName,
    global: nest.isGlobal(module),
    // Nest does not keep which method made it.
    dynamic: nest.isDynamic(module) ? { name: '' } : undefined,
    imports: readImports(reading, module),
    exports: [...module.exports].map(names.tokenOf).map((token) => ({ name: token.name, token })),
    routerPath,
    gaps: [],
  };
}

function readImports({ nest, names, idOf }: Reading, module: NestModule): ModuleImport[] {
  const direct = new Set<unknown>();
  const forward = new Set<unknown>();
  for (const entry of nest.declared(module, 'imports')) {
    const target = nest.dereference(entry);
    const type = typeof target === 'function' ? target : dataOf(target, 'module');
    (target === entry ? direct : forward).add(type);
  }

  // Nest adds every global module after the written imports, starting with its own.
  // A lazily loaded module gets them first instead.
  const all = [...module.imports].filter((item) => item !== undefined);
  const globalsAt = all.indexOf(nest.coreModule);
  const isWritten = (item: NestModule, index: number): boolean =>
    globalsAt === 0
      ? !nest.isGlobal(item) || (direct.has(item.metatype) && !nest.isDynamic(item))
      : globalsAt < 0 || index < globalsAt;

  return all.filter(isWritten).map((item) => {
    const token = names.tokenOf(item.metatype);
    const forwardRef = forward.has(item.metatype) && !direct.has(item.metatype);
    return { name: token.name, module: idOf(item), token, forwardRef };
  });
}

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

/** `useMocker` puts its mocks in Nest's core module. They become a global module of their own. */
export function readMocks({
  nest,
  names,
}: Reading): { module: ModuleNode; providers: ProviderNode[] } | undefined {
  const own = nest.declared(nest.coreModule, 'providers').map((it) => dataOf(it, 'provide') ?? it);
  const tokens = [...nest.coreModule.exports].filter((it) => !own.includes(it)).map(names.tokenOf);
  if (tokens.length === 0) return undefined;
  const library = '@nestjs/testing';
  names.attribute(nest.coreModule.metatype, library);
  const { id } = names.classOf(nest.coreModule.metatype);
  const exports = tokens.map((token) => ({ name: token.name, token }));
  const module = { id, name: 'Mocks', class: id, package: library, global: true, exports };
  return {
    module: { ...module, imports: [], gaps: [] },
    providers: exports.map((entry) => ({
      ...entry,
      id: `${id}/provider/${entry.token.id}`,
      module: id,
      role: 'provider',
      kind: 'value',
      scope: 'default',
      injections: [],
      injectionsKnown: true,
    })),
  };
}
