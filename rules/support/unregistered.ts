// What is written to be run by Nest or a library, and is in no app.
import { attachMethodsOf, discoveredAs } from '../../lib/libraries/aspects/discovery';
import {
  answersTo,
  entryMethodsOf,
  isPublic,
  once,
  strategyOf,
  strategyUsesIn,
  stringOf,
} from '../../lib/rule-api';
import type { Decorator, ModuleNode, SourceClass, StrategyUse } from '../../lib/rule-api';
import { loadsUnnamedClasses, NOUNS, startedApps, type Project } from './entry-points';

export interface Unregistered {
  readonly declaration: SourceClass;
  /** What it has or is: `route`, `gateway`, `strategy`. */
  readonly noun: string;
  /** For a strategy, a guard that asks for it. */
  readonly use?: StrategyUse;
  /** The module that brings it, which nothing imports. Absent where no module lists it. */
  readonly module?: SourceClass;
}

export function unregisteredIn(project: Project): Unregistered[] {
  const { apps, codebase } = project;
  const started = startedApps(apps);
  const usage = codebase.usageIn(apps);
  if (started.length === 0 || mayImportAnything(project)) return [];
  const providers = started.flatMap(({ model }) => model.providers);
  const taken = new Set([
    // What is injected and not provided stops the app, which is another rule's to say.
    ...providers.flatMap((it) => [it.class, ...it.injections.map(({ token }) => token.id)]),
    ...started.flatMap(({ model }) => model.modules.map((module) => module.class)),
    ...apps.flatMap(({ model }) =>
      model.modules.flatMap(({ gaps }) => gaps.flatMap((it) => it.handed)),
    ),
  ]);
  const uses = once(() => started.flatMap((app) => strategyUsesIn(project, app)));
  const registered = once(() =>
    providers.flatMap(({ class: id }) => {
      const declaration = codebase.classById(id);
      return (declaration && strategyOf(declaration)) ?? [];
    }),
  );
  const listers = once(() => listersIn(project));

  return codebase.classes.flatMap((declaration): Unregistered | [] => {
    if (taken.has(declaration.id) || declaration.isAbstract || declaration.isLocal) return [];
    const strategy = strategyOf(declaration);
    const use =
      strategy &&
      uses().find(
        ({ name }) =>
          name && answersTo(strategy, name) && !registered().some((it) => answersTo(it, name)),
      );
    const noun = use ? 'strategy' : nounFor(declaration);
    if (!noun || codebase.subclassesOf(declaration).length > 0) return [];
    if (isPublic(project, declaration) || declaration.isModule) return [];
    if (codebase.isInScript(project.environment.root, declaration.at, undefined)) return [];
    if (listers().has(declaration.id)) {
      const module = listers().get(declaration.id);
      return module ? { declaration, noun, use, module } : [];
    }
    if (usage.hasComputedList(declaration.isController ? 'controllers' : 'providers')) return [];
    return mayBeAttached(project, declaration) ? [] : { declaration, noun, use };
  });
}

/** Otherwise a computed import holds only classes that are named somewhere. */
function mayImportAnything(project: Project): boolean {
  const { apps, codebase } = project;
  return (
    codebase.hasUnreadFiles ||
    (codebase.usageIn(apps).hasComputedList('imports') && loadsUnnamedClasses(project))
  );
}

/** The modules that nothing imports, starts, loads lazily or passes on. */
export function orphanModulesIn(project: Project): SourceClass[] {
  const { calls, apps, codebase } = project;
  if (mayImportAnything(project)) return [];
  const lazyFiles = new Set(
    calls.named('import').map(({ callee, args: [path], at }) => {
      const specifier = callee.kind === 'name' && path && stringOf(codebase.evaluate(path));
      return specifier && codebase.resolveImport(specifier, at.file);
    }),
  );
  const loaded = new Set(
    apps.flatMap(({ model, wiring }) =>
      model.modules
        .filter(({ id }) => model.kind !== 'library' || wiring.importersOf(id).length > 0)
        .map((module) => module.class),
    ),
  );
  return codebase.classes.filter((module) => {
    const { id, name, file, isAbstract, isLocal } = module;
    if (loaded.has(id) || isAbstract || isLocal || !module.isModule || lazyFiles.has(file))
      return false;
    if (name === 'AppModule' || /\/(?:app|root)\.module\.ts$/.test(file)) return false;
    if (codebase.subclassesOf(module).length > 0) return false;
    // Also one that only sets up a library's module, which is loaded in its place.
    return codebase.mentionsOf(module).length === 0 && !isPublic(project, module);
  });
}

/** The classes that unreached modules list, each with the orphan above it unless it may be loaded. */
function listersIn(project: Project): Map<string | undefined, SourceClass | undefined> {
  const listers = new Map<string | undefined, SourceClass | undefined>();
  const orphans = orphanModulesIn(project);
  for (const app of project.apps.filter(({ model }) => model.kind === 'library')) {
    const tops = app.model.modules.filter(
      ({ id, placeholder }) => !placeholder && app.wiring.importersOf(id).length === 0,
    );
    for (const top of tops) {
      const orphan = orphans.find(({ id }) => id === top.class);
      const reached = new Set<ModuleNode>([top]);
      for (const { id, imports } of reached) {
        for (const { module } of imports) if (module) reached.add(app.module(module));
        for (const { class: listed } of app.wiring.providersOf(id))
          if (!orphan || !listers.has(listed)) listers.set(listed, orphan);
      }
    }
    // Modules that only import each other have no top.
    for (const { class: listed, module } of app.model.providers)
      if (!app.module(module).placeholder && !listers.has(listed)) listers.set(listed, undefined);
  }
  return listers;
}

function nounFor(declaration: SourceClass): string | undefined {
  const [entry] = entryMethodsOf(declaration);
  return entry ? NOUNS[entry.kind] : marksOf(declaration).map(discoveredAs).find(Boolean);
}

/** The decorators of a class and of its properties, inherited ones too. */
export function marksOf({ lineage, properties }: SourceClass): Decorator[] {
  // Reading the decorators of every DTO's properties would cost more than it finds.
  const held = properties.filter(({ initializer }) => initializer?.kind === 'function');
  return [...lineage, ...held].flatMap(({ decorators }) => decorators);
}

/** Code hands it on, other than in a constant list that no module uses. */
function mayBeAttached({ apps, codebase, calls }: Project, declaration: SourceClass): boolean {
  if (declaration.decorators.some(({ package: from }) => !from)) return true;
  const mentions = codebase.mentionsOf(declaration);
  if (mentions.length === 0) return false;
  // A computed import may be a dynamic module with that list.
  if (codebase.usageIn(apps).hasComputedList('imports')) return true;
  const isInList = mentions.every((at) =>
    [...codebase.variablesOf(at.file).values()].some(
      (list) =>
        list.kind === 'array' &&
        list.items.some((item) => item.at.line === at.line && item.at.column === at.column),
    ),
  );
  const from = entryMethodsOf(declaration)[0]?.decorator.package ?? '';
  return !isInList || calls.toLibrary(from, ...attachMethodsOf(from)).length > 0;
}
