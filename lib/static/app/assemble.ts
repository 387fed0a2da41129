import { takesRouteTree } from '../../libraries/aspects/wiring';
import type { AppModel, AppSettings, SettingName } from '../../model/app-model';
import { uniqueBy } from '../../model/collections';
import { GLOBAL_ENHANCER_TOKENS, type HandlerNode } from '../../model/handlers';
import { locationKey } from '../../model/location';
import type { ModuleId, ModuleNode } from '../../model/modules';
import { finalRoutes } from '../../model/routing/final-routes';
import { unknownsOfBases } from './library-marks';
import { readContents } from './module-contents';
import type { AppReader } from './reader';
import { isRoutedByHand } from './routed-by-hand';
import { readRouterEntries, type RouterTree } from './router-entries';
import type { ScannedModule } from './scan-modules';

export interface Outline extends Pick<
  AppModel,
  'name' | 'at' | 'kind' | 'root' | 'nestMajor' | 'settings' | 'earlyUses'
> {
  readonly modules: readonly ScannedModule[];
  readonly roots: readonly ModuleId[];
}

/** Reads what the scanned modules hold, and puts the model together. */
export function assemble(
  reader: AppReader,
  { modules: scanned, roots, ...outline }: Outline,
): AppModel {
  const certain = distancesOf(scanned, roots, false);
  const distances = distancesOf(scanned, roots, true);
  const tree: RouterTree = { entries: [], unsure: new Set() };
  for (const { definition } of scanned) {
    if (takesRouteTree(definition.call?.callee))
      readRouterEntries(reader, definition.call!.args[0], tree);
    const { declaration } = definition;
    if (declaration && isRoutedByHand(reader, declaration)) {
      reader.unknown(`The path of ${declaration.name} is computed`, declaration.at);
      tree.unsure.add(definition.class);
    }
  }
  const routerPaths = new Map(tree.entries.map((entry) => [entry.class, entry.path]));
  const contents = scanned.map((module) => readContents(reader, module, !certain.has(module.id)));

  const modules = scanned.map(({ id, definition, imports, entry }, index): ModuleNode => {
    const { name, at = entry.at, package: packageName } = reader.classes.nodes[definition.class]!;
    const { class: classId, global, dynamic, lists, gaps } = definition;
    const { exports } = contents[index]!;
    const conditional = !certain.has(id) || undefined;
    return {
      id,
      name,
      at,
      class: classId,
      package: packageName,
      global,
      dynamic,
      imports,
      exports,
      lists,
      gaps,
      conditional,
      routerPath: routerPaths.get(classId),
    };
  });
  const handlers = contents.flatMap((module, index) => {
    const isUnsure = tree.unsure.has('all') || tree.unsure.has(modules[index]!.class);
    return isUnsure ? module.handlers.map(withoutKnownPath) : module.handlers;
  });

  const bound = contents.flatMap(({ globalEnhancers }) => globalEnhancers);
  const boundWhen = (late: boolean): AppSettings['enhancers'] =>
    bound.filter((item) => item.late === late).map(({ enhancer }) => enhancer);
  const settings: AppSettings = {
    ...outline.settings,
    enhancers: [...boundWhen(false), ...outline.settings.enhancers, ...boundWhen(true)],
    hiddenByGaps: hiddenBy(modules).filter((name) => !outline.settings.unknown.includes(name)),
    unknown: [
      ...new Set([
        ...outline.settings.unknown,
        ...hiddenBy(modules),
        ...(contents.every(({ middlewareKnown }) => middlewareKnown)
          ? []
          : (['middleware'] as const)),
      ]),
    ],
  };
  // Since Nest 11 the middleware of global modules runs first.
  const rank = ({ id, global }: ModuleNode): number =>
    global && (outline.nestMajor ?? 11) > 10 ? -1 : (distances.get(id) ?? 0);
  const middleware = modules
    .map((module, index) => ({ rank: rank(module), bindings: contents[index]!.middleware }))
    .sort((a, b) => a.rank - b.rank)
    .flatMap(({ bindings }) => bindings);
  const servesHttp = outline.kind === 'http' || outline.kind === 'library';

  const model: AppModel = {
    ...outline,
    witnesses: ['source'],
    settings,
    modules,
    providers: contents.flatMap(({ providers }) => providers),
    classes: reader.classes.nodes,
    handlers,
    routes: servesHttp
      ? finalRoutes({ handlers, modules, settings, nestMajor: outline.nestMajor })
      : [],
    routerEntries: tree.entries,
    middleware,
    unknowns: [],
  };
  const unknowns = uniqueBy(
    [...reader.unknowns, ...unknownsOfBases(model)],
    ({ reason, at }) => reason + (at ? locationKey(at) : ''),
  );
  return { ...model, unknowns };
}

function distancesOf(
  modules: readonly ScannedModule[],
  roots: readonly ModuleId[],
  followsConditions: boolean,
): Map<ModuleId, number> {
  const byId = new Map(modules.map((module) => [module.id, module]));
  const distances = new Map(roots.map((root) => [root, 0]));
  for (const [id, distance] of distances) {
    for (const { module, conditional } of byId.get(id)!.imports) {
      if (module && !distances.has(module) && (followsConditions || !conditional))
        distances.set(module, distance + 1);
    }
  }
  return distances;
}

function withoutKnownPath(handler: HandlerNode): HandlerNode {
  return handler.http ? { ...handler, http: { ...handler.http, known: false } } : handler;
}

/** A list that cannot be followed may bind global enhancers or middleware. */
function hiddenBy(modules: readonly ModuleNode[]): SettingName[] {
  const hides = modules.some(({ gaps }) =>
    gaps.some(
      ({ list, reach }) => reach !== 'package' && (list === 'imports' || list === 'providers'),
    ),
  );
  return hides ? [...GLOBAL_ENHANCER_TOKENS.values(), 'middleware'] : [];
}
