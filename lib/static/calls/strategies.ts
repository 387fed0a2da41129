// Which strategies a project registers, and which its guards ask for.
import { elementsOf } from '../../libraries/arguments';
import {
  defaultStrategyName,
  strategyCall,
  STRATEGY_PACKAGES,
} from '../../libraries/aspects/strategies';
import { uniqueBy } from '../../model/collections';
import type { EntryPoint } from '../../model/entry-points';
import { isWithin, type Location } from '../../model/location';
import type { ModuleId, ProviderNode } from '../../model/modules';
import type { App } from '../../model/queries';
import { bindingsOf } from '../app/enhancers';
import type { Codebase, SourceClass } from '../codebase/declarations';
import {
  isUndefined,
  libraryExportOf,
  propertyOf,
  stringOf,
  UNKNOWN,
  type CallValue,
  type Value,
} from '../codebase/value';
import type { Calls } from './calls';

export interface StrategyName {
  /** Absent where it is computed, or is the default of a package that is not described. */
  readonly name?: string;
  /** The words of that package's and export's name, of which its default is most often one. */
  readonly likelyNames?: readonly string[];
}

/** A guard that an app uses, with one of the names that it asks for. */
export interface StrategyUse {
  /** Absent where the guard has none, and the project gives no default. */
  readonly name?: string;
  readonly at: Location;
  /** For a guard that relies on the default: where it is made, and a module that builds it. */
  readonly unnamed?: { readonly at: Location; readonly module?: ModuleId };
}

interface Context {
  readonly codebase: Codebase;
  readonly calls: Calls;
}

/** Undefined for a class that is no strategy. */
export function strategyOf({ foreignBase }: SourceClass): StrategyName | undefined {
  const [strategy, name] = strategyCall(foreignBase, 'base')?.args ?? [];
  if (!strategy) return undefined;
  return name && !isUndefined(name.value) ? { name: stringOf(name.value) } : nameOf(strategy.value);
}

export function answersTo({ name, likelyNames }: StrategyName, wanted: string): boolean {
  return name === wanted || (likelyNames?.includes(wanted) ?? false);
}

/** What the project hands to the registry itself. */
export function strategiesUsedByHand({ codebase, calls }: Context): StrategyName[] {
  return STRATEGY_PACKAGES.flatMap(({ registry }) =>
    calls.toLibrary(registry.package, registry.method),
  ).map(({ args }) => {
    const first = args[0] ? codebase.evaluate(args[0]) : UNKNOWN;
    return first.kind === 'instance' ? nameOf(first.callee) : { name: stringOf(first) };
  });
}

export function strategyUsesIn(context: Context, app: App): StrategyUse[] {
  const made = STRATEGY_PACKAGES.flatMap((it) => context.calls.named(it.guard));
  if (made.length === 0 || app.model.kind === 'standalone') return [];
  const { codebase } = context;
  const guards: { value: Value; module?: ModuleId }[] = [];

  for (const entry of codebase.entryPointsOf(app)) {
    for (const value of boundTo(codebase, entry)) guards.push({ value, module: entry.module });
  }
  for (const { at, kind, class: id } of app.model.settings.enhancers) {
    if (kind !== 'guard') continue;
    const declared = codebase.classById(id);
    const inPlace = made.filter((site) => at && isWithin(site.at, at));
    if (declared) guards.push({ value: { kind: 'class', class: declared } });
    else guards.push(...inPlace.map((site) => ({ value: codebase.evaluate(site.expression) })));
  }
  // A guard may hand its work to others that it injects.
  for (const provider of app.builtProviders) {
    const declared = codebase.classById(provider.class);
    if (strategyCall(declared?.foreignBase, 'guard') && app.wiring.consumersOf(provider).length > 0)
      guards.push({ value: { kind: 'class', class: declared! } });
  }

  return uniqueBy(guards, ({ value, module }) => `${module} ${keyOf(codebase, value)}`).flatMap(
    ({ value, module }) => usesBy(context, value, module),
  );
}

/** The provided strategies that an entry point's guards ask for, by a name that is known. */
export function strategiesBehind(context: Context, app: App, entry: EntryPoint): ProviderNode[] {
  const { codebase } = context;
  const classes = app
    .enhancersOf(app.handler(entry.handler!), 'guard')
    .flatMap((guard) => codebase.classById(guard.class) ?? [])
    .map((declared): Value => ({ kind: 'class', class: declared }));
  const names = [...classes, ...boundTo(codebase, entry)]
    .flatMap((guard) => usesBy(context, guard, entry.module))
    .flatMap(({ name }) => name ?? []);
  return (names.length > 0 ? app.builtProviders : []).filter((provider) => {
    const declared = codebase.classById(provider.class);
    const strategy = declared && strategyOf(declared);
    return strategy && names.some((name) => answersTo(strategy, name));
  });
}

function boundTo(codebase: Codebase, entry: EntryPoint): Value[] {
  const method = entry.handler && codebase.methodOf(entry);
  if (!method) return [];
  const targets = [...codebase.classById(entry.class)!.lineage, method];
  return targets.flatMap((target) => bindingsOf(target).map(({ item }) => item.value));
}

function keyOf(codebase: Codebase, guard: Value): string {
  const { at } = guard.kind === 'call' || guard.kind === 'instance' ? guard : { at: undefined };
  return `${codebase.tokenOf(guard).id} ${JSON.stringify(at)}`;
}

function usesBy(context: Context, guard: Value, module: ModuleId | undefined): StrategyUse[] {
  const type = guard.kind === 'instance' ? guard.callee : guard;
  const declared = type.kind === 'class' ? type.class : undefined;
  const call = strategyCall(declared ? declared.foreignBase : type, 'guard');
  if (!call || (declared && !authenticates(context.calls, declared))) return [];
  const [given] = call.args;
  if (given && !isUndefined(given.value)) {
    const items = given.value.kind === 'array' ? given.value.items : [given];
    return items.flatMap(({ value }) => {
      const name = stringOf(value);
      return name === undefined ? [] : { name, at: call.at };
    });
  }
  // Its own constructor, or `new`, may pass the default.
  const isGivenOptions = declared?.lineage.some((owner) => owner.constructorParameters);
  return isGivenOptions || guard.kind === 'instance' ? [] : defaultsFor(context, call, module);
}

/** False for a guard whose own `canActivate` never calls another. */
function authenticates(calls: Calls, guard: SourceClass): boolean {
  const owner = guard.findMethod('canActivate')?.owner;
  return !owner || calls.callsIn(owner).some(({ name }) => name === 'canActivate');
}

function defaultsFor(
  { codebase, calls }: Context,
  guard: CallValue,
  module: ModuleId | undefined,
): StrategyUse[] {
  const unnamed = { at: guard.at, module };
  const given = STRATEGY_PACKAGES.flatMap(({ package: from, fallback }) =>
    calls.toLibrary(from, ...fallback.methods).map(({ name, args: [argument], at }) => {
      const value = argument && codebase.evaluate(argument);
      const isAsync = name.endsWith('Async');
      const options = isAsync ? codebase.resultOf(propertyOf(value, 'useFactory')) : value;
      return { value: propertyOf(options, fallback.option), at };
    }),
  ).filter(({ value }) => !isUndefined(value));
  if (given.length === 0) return [{ at: guard.at, unnamed }];
  return given.flatMap(({ value, at }) =>
    (value.kind === 'array' ? elementsOf(value) : [value]).flatMap((one) => {
      const name = stringOf(one);
      return name === undefined ? [] : { name, at, unnamed };
    }),
  );
}

/** The name that a strategy's class gives itself. */
function nameOf(strategy: Value): StrategyName {
  const exported = libraryExportOf(strategy);
  if (!exported) return {};
  const name = defaultStrategyName(exported.package);
  if (name !== undefined) return { name };
  const own = exported.package.replace(/^.*passport-/, '');
  if (own === exported.package) return {};
  const words = [own, ...own.split('-'), exported.name.replace(/Strategy$/, '').toLowerCase()];
  return { likelyNames: words.flatMap((word) => [word, word.replace(/\d+$/, '')]).filter(Boolean) };
}
