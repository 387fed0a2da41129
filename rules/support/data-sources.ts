import { dataSourcesOf, type DataSources } from '../../lib/libraries/aspects/data-sources';
import { elementsOf, nameOr } from '../../lib/libraries/arguments';
import { isUndefined, propertyOf, stringOf } from '../../lib/rule-api';
import type { Location, ModuleNode, SourceClass, Value } from '../../lib/rule-api';
import { argumentsOf, madeOptionsOf, type InApp } from './module-options';

/** A `forRoot()`, with the `forFeature()` calls that name it. */
export interface DataSource {
  readonly described: DataSources;
  readonly package: string;
  readonly name: string;
  readonly module: ModuleNode;
  /** Where its list is written, or else the call. */
  readonly at: Location;
  readonly listed: readonly SourceClass[];
  readonly features: readonly Feature[];
  /** Undefined where the options do not tell. */
  loads(entity: SourceClass): boolean | undefined;
}

export interface Feature {
  readonly entity: SourceClass;
  readonly at: Location;
}

export function dataSourcesIn(context: InApp): DataSource[] {
  const { modules } = context.app.model;
  const uses = modules.flatMap((module) => {
    const described = dataSourcesOf(module.package);
    const at = module.dynamic?.at;
    return described && at ? { module, described, at, args: argumentsOf(context, module) } : [];
  });
  const isFeature = ({ module }: (typeof uses)[number]): boolean =>
    module.dynamic!.name === 'forFeature';
  const roots = uses.filter(({ module }) => module.dynamic!.name.startsWith('forRoot'));
  return roots.flatMap(({ module, described, at, args: [given] }) => {
    const keys = described.options;
    const nameIn = (options: Value | undefined): string | undefined =>
      nameOr('default', propertyOf(options, keys.name));
    const name = nameIn(given);
    const rivals = roots.filter(
      (one) =>
        one.module.package === module.package && [name, undefined].includes(nameIn(one.args[0])),
    );
    if (name === undefined || rivals.length > 1) return [];

    const calls = uses.filter((one) => isFeature(one) && one.module.package === module.package);
    const ownCalls = calls
      .map((one) => ({
        ...one,
        name: nameOr('default', one.args[1]),
        entities: elementsOf(one.args[0]),
      }))
      .filter((one) => one.name === name || one.name === undefined);
    const features = ownCalls.flatMap((one) =>
      one.name ? classesAmong(one.entities).map((entity) => ({ entity, at: one.at })) : [],
    );
    const mayAutoLoadMore =
      ownCalls.some((one) => !one.name || one.entities.some(({ kind }) => kind !== 'class')) ||
      modules.some(({ gaps }) =>
        gaps.some(({ list, reach }) => list === 'imports' && reach === 'anything'),
      );

    const options = module.dynamic!.name === 'forRoot' ? given : madeOptionsOf(context, given);
    const list = propertyOf(options, keys.list);
    const entries = elementsOf(list);
    const listed = classesAmong(entries);
    const autoLoad = propertyOf(options, keys.autoLoad);
    const isKnown = options?.kind === 'object' && autoLoad.kind === 'primitive';
    const loads = (entity: SourceClass): boolean | undefined => {
      if (listed.includes(entity)) return true;
      if (!isKnown) return undefined;
      if (autoLoad.value && features.some((one) => one.entity === entity)) return true;
      if (autoLoad.value && (mayAutoLoadMore || isInOtherFeature(context, entity)))
        return undefined;
      // With no list at all, the entities may come from a config file or be added by hand.
      if (
        isUndefined(list) &&
        !autoLoad.value &&
        (options.properties.size === 0 || described.refusesUnmarked)
      )
        return undefined;
      const patterns = entries.filter(({ kind }) => kind !== 'class');
      return patterns.every((pattern) => cannotMatch(context, pattern, entity)) ? false : undefined;
    };
    const listAt = options?.kind === 'object' ? options.properties.get(keys.list)?.at : undefined;
    return {
      described,
      package: module.package!,
      name,
      module,
      at: listAt ?? at,
      listed,
      features,
      loads,
    };
  });
}

/** A `forFeature()` adds its entities once its file is loaded, whether the app imports its module or not. */
function isInOtherFeature({ calls, codebase }: InApp, entity: SourceClass): boolean {
  return calls
    .named('forFeature')
    .some(
      ({ args }) =>
        args.length === 1 && classesAmong(elementsOf(codebase.evaluate(args[0]!))).includes(entity),
    );
}

function classesAmong(values: readonly Value[]): SourceClass[] {
  return values.flatMap((value) => (value.kind === 'class' ? value.class : []));
}

/** A glob that ends in `*.entity.js` takes only files with that ending. */
function cannotMatch(
  { readText, codebase }: InApp,
  pattern: Value,
  { file, name }: SourceClass,
): boolean {
  const last =
    pattern.kind === 'call'
      ? pattern.args.at(-1)?.value
      : pattern.kind === 'unknown'
        ? pattern.inputs?.at(-1)
        : pattern;
  const ending = /\*(\.[\w-]+)(?:\.?\{[.tjs,]+\}|\.[tj]s)$/.exec(stringOf(last) ?? '')?.[1];
  if (!ending || file.endsWith(`${ending}.ts`)) return false;
  const exportsIt = new RegExp(String.raw`^export (?:\*|\{[^}]*\b${name}\b)`, 'm');
  return !codebase.classes.some(
    (one) => one.file.endsWith(`${ending}.ts`) && exportsIt.test(readText(one.file) ?? ''),
  );
}
