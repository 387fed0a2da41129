import type { ModuleImport, ModuleNode } from '../model/modules';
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
  return importsOf(nest, module).map(({ item, forwardRef }) => {
    const token = names.tokenOf(item.metatype);
    return { name: token.name, module: idOf(item), token, forwardRef };
  });
}

/** The imports that are written, without those that Nest adds. */
export function importsOf(
  nest: Nest,
  module: NestModule,
): { item: NestModule; forwardRef: boolean }[] {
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

  return all.filter(isWritten).map((item) => ({
    item,
    forwardRef: forward.has(item.metatype) && !direct.has(item.metatype),
  }));
}
