import type { AppModel } from '../model/app-model';
import type { BootStep } from '../model/boot';
import { groupBy } from '../model/collections';
import type { Location } from '../model/location';
import type { ModuleId } from '../model/modules';
import type { NestModule } from '../runtime/nest-types';

type Placer = (module: NestModule, step: Pick<BootStep, 'name' | 'phase'>) => Location | undefined;

/** Finds a step in the model, which lists the modules in the container's order. */
export function createPlacer(app: AppModel | undefined, modules: readonly NestModule[]): Placer {
  if (!app) return () => undefined;
  const ids = new Map(modules.map((module, index) => [module, app.modules[index]?.id]));
  const providers = groupBy(app.providers, ({ module }) => module);
  const imports = groupBy(
    app.modules.flatMap(({ id, imports }) => imports.map((entry) => ({ importer: id, ...entry }))),
    ({ module }) => module,
  );

  /** A library's step is put where the app imports the library. */
  function importOf(module: ModuleId): Location | undefined {
    const reached = new Set([module]);
    for (const id of reached) {
      for (const { at, importer } of imports.get(id) ?? []) {
        if (at) return at;
        reached.add(importer);
      }
    }
    return undefined;
  }

  return (module, { name, phase }) => {
    const id = ids.get(module);
    if (id === undefined) return undefined;
    const provider = providers.get(id)?.find((one) => {
      if (one.replaced) return false;
      if (one.kind === 'class') return app.classes[one.class ?? '']?.name === name;
      return one.name === name || one.name === `'${name}'`;
    });
    const type = phase === 'factory' ? undefined : app.classes[provider?.class ?? ''];
    const hook = type?.initHooks?.find((one) => one.name === phase);
    return hook?.at ?? type?.at ?? provider?.at ?? importOf(id);
  };
}
