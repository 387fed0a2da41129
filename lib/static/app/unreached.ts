import type { AppModel, AppSettings } from '../../model/app-model';
import type { Gap } from '../../model/modules';
import type { SourceClass } from '../codebase/declarations';
import type { LinkedCodebase } from '../codebase/link';
import type { Item } from '../codebase/value';
import { assemble } from './assemble';
import { define } from './definitions';
import { AppReader, COMMON } from './reader';
import { ModuleScanner, type ScannedModule } from './scan-modules';

export function classItem(declaration: SourceClass): Item {
  return { value: { kind: 'class', class: declaration }, at: declaration.at };
}

export function isModule(declaration: SourceClass): boolean {
  return !declaration.isLocal && declaration.decorator(COMMON, 'Module') !== undefined;
}

/**
 * The modules and controllers that no app reaches, as one model: a library's, or those that are
 * loaded lazily or not at all. What their host would add counts as unknown.
 */
export function modelUnreached(
  codebase: LinkedCodebase,
  apps: readonly AppModel[],
  base: { name: string; nestMajor?: number; settings: AppSettings },
): AppModel | undefined {
  const reached = new Set(apps.flatMap(({ modules }) => modules.map((module) => module.class)));
  const candidates = codebase.classes.filter(
    (declaration) => isModule(declaration) && !reached.has(declaration.id),
  );
  const reader = new AppReader(codebase, base.nestMajor);
  const scanner = new ModuleScanner(reader, false);
  for (const declaration of importersFirst(codebase, candidates)) {
    if (!scanner.classes.has(declaration.id)) scanner.scan(classItem(declaration));
  }
  const { modules, roots } = scanner.result();
  for (const { definition } of roots) {
    if (isConfigurable(definition.declaration))
      definition.gaps.push(hostGap('providers'), hostGap('exports'));
  }
  roots[0]?.definition.gaps.push(...hostGaps(apps, modules, reader));

  const placeholders = unlistedControllers(codebase, apps, modules).map(
    (controller): ScannedModule => {
      const entry = classItem(controller);
      const definition = {
        // A reader of its own, since what a controller hides as a module is no unknown.
        ...define(new AppReader(codebase), entry, entry.value),
        class: reader.classes.add(entry.value)!,
        declaration: undefined,
        controllers: [entry],
        gaps: [hostGap('providers')],
      };
      return { id: `unlisted:${controller.id}`, definition, entry, imports: [] };
    },
  );
  if (roots.length + placeholders.length === 0) return undefined;

  const model = assemble(reader, {
    ...base,
    kind: 'library',
    modules: [...modules, ...placeholders],
    roots: [...roots, ...placeholders].map(({ id }) => id),
  });
  const unlisted = new Set(placeholders.map(({ id }) => id));
  // The apps' own modules are here only to resolve dependencies.
  const borrowed = new Set(
    model.modules.filter((module) => reached.has(module.class)).map(({ id }) => id),
  );
  const handlers = model.handlers.filter(({ module }) => !borrowed.has(module));
  const kept = new Set(handlers.map(({ id }) => id));
  return {
    ...model,
    modules: model.modules.map((module) =>
      unlisted.has(module.id) ? { ...module, placeholder: true } : module,
    ),
    handlers,
    routes: model.routes.filter(({ handler }) => kept.has(handler)),
    middleware: model.middleware.filter(({ module }) => !borrowed.has(module)),
  };
}

/** A module that is only imported dynamically must not also be scanned bare. */
function importersFirst(codebase: LinkedCodebase, modules: readonly SourceClass[]): SourceClass[] {
  const scanner = new ModuleScanner(new AppReader(codebase), false);
  for (const module of modules) scanner.scan(classItem(module));
  const imported = new Set(
    scanner.result().modules.flatMap(({ imports }) => imports.map(({ token }) => token.id)),
  );
  return modules.toSorted((a, b) => Number(imported.has(a.id)) - Number(imported.has(b.id)));
}

function isConfigurable(declaration: SourceClass | undefined): boolean {
  if (!declaration) return false;
  return (
    declaration.foreignBase !== undefined ||
    declaration.lineage.some(({ methods }) => methods.some(({ isStatic }) => isStatic))
  );
}

function hostGap(list: Gap['list']): Gap {
  return { list, reach: 'anything', handed: [], reason: 'No entry file shows how it is imported' };
}

/** What the app that loads these modules may make global. */
function hostGaps(
  apps: readonly AppModel[],
  modules: readonly ScannedModule[],
  reader: AppReader,
): Gap[] {
  const mayTurnGlobal = modules
    .filter(({ definition }) => isConfigurable(definition.declaration))
    .flatMap(({ definition }) =>
      [...definition.providers, ...definition.exports].map(
        ({ value }) => reader.codebase.tokenOf(value).id,
      ),
    );
  const hosted = apps.flatMap((app) => app.modules);
  const passedOn = new Set(
    hosted
      .filter(({ global }) => global)
      .flatMap(({ exports }) => exports.map(({ token }) => token.id)),
  );
  for (const id of passedOn) {
    for (const module of hosted)
      if (module.class === id) for (const { token } of module.exports) passedOn.add(token.id);
  }
  const isOpen =
    apps.length === 0 || hosted.some(({ gaps }) => gaps.some(({ reach }) => reach === 'anything'));
  return [
    {
      ...hostGap('imports'),
      host: true,
      reach: isOpen ? 'anything' : 'foreign',
      handed: [...mayTurnGlobal, ...passedOn],
    },
  ];
}

function unlistedControllers(
  codebase: LinkedCodebase,
  apps: readonly AppModel[],
  modules: readonly ScannedModule[],
): SourceClass[] {
  const listed = new Set([
    ...apps.flatMap(({ providers }) => providers.map((provider) => provider.class)),
    ...modules.flatMap(({ definition }) =>
      definition.controllers.map(({ value }) => codebase.tokenOf(value).id),
    ),
  ]);
  return codebase.classes.filter(
    (declaration) =>
      !listed.has(declaration.id) &&
      !declaration.isLocal &&
      declaration.decorator(COMMON, 'Controller') &&
      codebase.subclassesOf(declaration).length === 0,
  );
}
