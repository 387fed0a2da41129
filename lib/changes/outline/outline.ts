import type { SourceEntity } from '../../libraries/source-schema';
import { groupBy, uniqueBy } from '../../model/collections';
import type { ProviderNode } from '../../model/modules';
import type {
  ClassOutline,
  ModuleOutline,
  Outline,
  ProviderOutline,
  TableOutline,
} from '../../model/outline';
import type { App } from '../../model/queries';
import type { ClassId } from '../../model/token';
import { CallQueries } from '../../static/calls/call-queries';
import type { Codebase, SourceClass } from '../../static/codebase/declarations';
import {
  environmentVariablesOf,
  exampleFileIn,
  exampleVariablesIn,
} from '../../static/settings/variables';
import type { Project } from './context';
import { entriesOf } from './entries';

/** The outline of one project. `label` tells it from a monorepo's others. */
export function outlineOf(view: Project, label: string | undefined): Omit<Outline, 'unread'> {
  // Where there is an app, a module that it does not reach serves nobody.
  const started = view.apps.filter(({ model }) => model.kind !== 'library');
  const apps = started.length > 0 ? started : view.apps;
  const serving = apps.filter((app) => view.codebase.entryPointsOf(app).length > 0);
  const labelOf = (app: App): string | undefined =>
    [label, serving.length > 1 && app.model.name].filter(Boolean).join(' ') || undefined;
  return {
    classes: classesOf(view.codebase, apps),
    entries: serving.flatMap((app) => {
      const context = { ...view, app, calls: new CallQueries(view.callIndex, [app]) };
      return entriesOf(context).map((entry) => ({ ...entry, app: labelOf(app) }));
    }),
    providers: apps.flatMap(providersOf),
    modules: apps.flatMap(modulesOf),
    ...variablesOf(view),
    tables: view.schema.entities.filter(({ kind }) => kind !== 'view').map(tableOf),
  };
}

function classesOf(codebase: Codebase, apps: readonly App[]): ClassOutline[] {
  const links = apps.flatMap((app) => [
    ...app.model.modules.flatMap((module) =>
      module.imports.map((one) => [module.class, one.module && app.module(one.module).class]),
    ),
    ...app.builtProviders.flatMap((provider) =>
      [app.module(provider.module).class, ...provider.injections.map(({ token }) => token.id)].map(
        (other) => [provider.class, other],
      ),
    ),
  ]);
  const byClass = groupBy(
    links.flatMap(([a, b]): [ClassId, ClassId][] =>
      a && b && a !== b
        ? [
            [a, b],
            [b, a],
          ]
        : [],
    ),
    ([id]) => id,
  );
  return codebase.classes.map((one) => ({
    id: one.id,
    name: one.name,
    role: roleOf(one),
    members: [...one.methods, ...one.properties].map(({ name }) => name),
    neighbours: [...new Set(byClass.get(one.id)?.map(([, other]) => other))],
  }));
}

function roleOf(one: SourceClass): string {
  if (one.isModule) return 'module';
  if (one.isController) return 'controller';
  if (one.isEnhancer) return 'enhancer';
  if (one.isEntity) return 'entity';
  return one.isBuiltByNest ? 'provider' : 'class';
}

function providersOf(app: App): ProviderOutline[] {
  const idOf = (one: ProviderNode): string => (one.kind === 'class' && one.class) || one.token.id;
  return app.builtProviders
    .filter(({ role, module }) => role !== 'module' && !app.module(module).package)
    .map((provider) => {
      const { scope, chain } = app.wiring.scopeOf(provider);
      const { name, at } = (provider.kind === 'class' && app.classOf(provider)) || provider;
      return { id: idOf(provider), name, at, scope, chain: chain.map(idOf) };
    });
}

/** A class stands for all the dynamic modules that it makes. */
function modulesOf(app: App): ModuleOutline[] {
  const own = app.model.modules.filter((module) => !module.package && !module.placeholder);
  return [...groupBy(own, (module) => module.class)].map(([id, all]) => {
    const { name, at } = app.classOf(all[0]!) ?? all[0]!;
    const imports = all
      .flatMap((module) => module.imports)
      .flatMap(({ module }) => (module ? app.module(module) : []))
      .map((module) => ({ id: module.class, name: (app.classOf(module) ?? module).name }));
    const gaps = all.map(
      (module) =>
        module.gaps.filter(({ list, reach }) => list === 'imports' && reach === 'anything').length,
    );
    return {
      ...{ id, name, at },
      isGlobal: all.some((module) => module.global),
      imports: uniqueBy(imports, (one) => one.id),
      gaps: Math.max(...gaps),
    };
  });
}

function variablesOf(project: Project): Pick<Outline, 'variables' | 'computedReads'> {
  const { callIndex, apps, environment, readText } = project;
  const calls = new CallQueries(callIndex, apps);
  const { variables, computed } = environmentVariablesOf({ ...project, calls });
  const example = exampleFileIn(environment.root, readText);
  const listed = exampleVariablesIn(environment.root, readText);
  return {
    variables: variables.map(({ name, places, required }) => ({
      name,
      at: places[0]?.at,
      isRequired: required,
      missingFrom: listed?.has(name) ? undefined : example,
    })),
    computedReads: computed,
  };
}

function tableOf(entity: SourceEntity): TableOutline {
  const traitsOf = (...all: (string | false | undefined)[]): string[] =>
    all.filter((one): one is string => !!one);
  const columns = entity.columns.map((one) => ({
    name: one.name,
    at: one.at,
    type: one.type,
    traits: traitsOf(
      one.isPrimary && 'primary',
      one.isNullable && 'nullable',
      one.isUnique && 'unique',
      one.hasIndex && 'indexed',
      one.defaultValue !== undefined && `default ${one.defaultValue}`,
    ),
  }));
  const keys = entity.relations
    .filter((one) => one.hasForeignKey)
    .map((one) => ({
      name: one.propertyName,
      at: one.at,
      type: one.type,
      target: one.toEntity,
      traits: traitsOf(one.isNullable && 'nullable', one.onDelete && `on delete ${one.onDelete}`),
    }));
  return {
    name: entity.name,
    at: entity.at,
    class: entity.class,
    table: entity.tableName,
    isComplete: entity.complete,
    columns: uniqueBy([...columns, ...keys], ({ name }) => name),
  };
}
