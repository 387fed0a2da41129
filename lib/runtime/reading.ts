import * as path from 'node:path';
import { moduleIdsOf } from '../model/ids';
import type { ModuleId } from '../model/modules';
import { importsOf } from './modules';
import { createNames, type Names } from './names';
import { metadata } from './nest';
import type { Nest, NestModule, Wrapper } from './nest-types';
import { findOrigins, type LoadedFiles } from './origins';
import { isOwn, OWN_PACKAGE } from './own-module';

/** What the readers of one container share. */
export interface Reading {
  readonly nest: Nest;
  readonly names: Names;
  /** That of the root module's loaded file, which files in ids are relative to. */
  readonly directory: string;
  idOf(module: NestModule): ModuleId;
  /** The wrapper's instance, if its constructor has really run. */
  instanceOf(wrapper: Wrapper | undefined): unknown;
}

export function startReading(nest: Nest, loaded: LoadedFiles): Reading {
  const origins = findOrigins(nest, loaded);
  const file = nest.modules.map(({ metatype }) => origins.get(metatype)?.file).find(Boolean);
  const directory = file ? path.posix.dirname(file) : process.cwd().replaceAll('\\', '/');
  const names = createNames(origins, directory, nest.modules);
  for (const module of nest.modules) {
    const { metatype } = module;
    if (isOwn(metatype)) {
      for (const type of [metatype, ...module.exports]) {
        if (typeof type === 'function') names.attribute(type, OWN_PACKAGE);
      }
    }
    // What a library's own `@Module()` lists is the library's, exported or not.
    const library = origins.get(metatype)?.package;
    for (const list of library ? ['imports', 'providers', 'controllers'] : []) {
      for (const type of metadata<unknown[]>(list, metatype) ?? []) {
        if (library && typeof type === 'function' && !origins.has(type)) {
          names.attribute(type, library);
        }
      }
    }
  }

  const ids = moduleIdsOf(nest.modules, (module) => {
    const { id, name } = names.classOf(module.metatype);
    const imports = importsOf(nest, module).map(({ item }) => item);
    return { name, class: id, dynamic: nest.isDynamic(module) ? { name: '' } : undefined, imports };
  });

  return {
    nest,
    names,
    directory,
    idOf: (module) => ids.get(module) ?? names.classOf(module.metatype).id,
    instanceOf(wrapper) {
      if (wrapper && !wrapper.metatype) return wrapper.instance;
      // For a scoped provider Nest keeps a bare object that no constructor has filled.
      const isBuilt = nest.constructed && wrapper?.isTreeStatic && !wrapper.scope;
      return isBuilt ? wrapper.instance : undefined;
    },
  };
}
