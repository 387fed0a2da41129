// Tells which project and which of its apps a container is.
import type { AppModel } from '../../model/app-model';
import type { ModuleNode } from '../../model/modules';
import type { Codebase, SourceClass } from '../../static/codebase/declarations';
import { propertyOf } from '../../static/codebase/value';
import { byLoadedFile, loadedPathOf, missingSegments, segmentsOf } from './declarations';

/** The root module or, for a testing module, the project's modules that it imports. */
export function topModulesOf(container: AppModel): ModuleNode[] {
  const root = rootOf(container);
  if (root?.package === undefined) return root ? [root] : [];
  const imported = new Set(root.imports.map(({ module }) => module));
  return container.modules.filter((it) => imported.has(it.id) && it.package === undefined);
}

/** Whether the container's root module is one of the codebase's scanned classes. */
export function describesProject(container: AppModel, codebase: Codebase): boolean {
  const names = new Set(namesIn(container));
  return topModulesOf(container).some((module) =>
    codebase.classes.some((declaration) => {
      if (declaration.name !== module.name) return false;
      const loaded = loadedPathOf(container, module.class);
      if (loaded.length === 0) return listedBy(declaration).every((it) => names.has(it));
      return missingSegments(loaded, segmentsOf(declaration, codebase.root)).length === 0;
    }),
  );
}

function listedBy(declaration: SourceClass): string[] {
  const options = declaration.decorator('@nestjs/common', 'Module')?.args[0]?.value;
  return ['imports', 'providers', 'controllers'].flatMap((key) => {
    const list = propertyOf(options, key);
    return (list.kind === 'array' ? list.items : []).flatMap(({ value, conditional }) =>
      value.kind === 'class' && !conditional ? [value.class.name] : [],
    );
  });
}

/** The source app that the container is or, failing that, shares most modules with. */
export function closestApp(
  apps: readonly AppModel[],
  container: AppModel,
  codebase: Codebase | undefined,
): AppModel | undefined {
  const tops = topModulesOf(container);
  const names = new Set(namesIn(container));
  const roots = apps.flatMap((app) => codebase?.classById(rootOf(app)?.class) ?? []);
  const loadedRoots = tops.map((top) => {
    const named = [...new Set(roots)].filter(({ name }) => name === top.name);
    return byLoadedFile(loadedPathOf(container, top.class), named, codebase?.root ?? '')?.id;
  });

  const ranked = apps.map((app) => {
    const root = rootOf(app);
    const own = namesIn(app);
    const shared = own.filter((name) => names.has(name)).length;
    const rank = [
      Number(root !== undefined && loadedRoots.includes(root.class)),
      Number(tops.some(({ name }) => name === root?.name)),
      shared,
      shared - own.length,
      Number(app.kind === container.kind),
    ];
    return { app, shared, rank };
  });
  const compare = (left: number[], right: number[]): number =>
    right.map((value, index) => value - left[index]!).find(Boolean) ?? 0;
  return ranked.filter(({ shared }) => shared > 0).sort((a, b) => compare(a.rank, b.rank))[0]?.app;
}

function rootOf(app: AppModel): ModuleNode | undefined {
  return app.modules.find(({ id }) => id === app.root);
}

function namesIn({ modules, providers }: AppModel): string[] {
  return [...modules, ...providers].map(({ name }) => name);
}
