// Follows an app's entry points through its wiring, to the calls that leave it.
import { DISPATCHERS, isPlumbing, sendsHttp } from '../../libraries/aspects/dispatch';
import { groupBy, uniqueBy } from '../../model/collections';
import type { EntryPoint } from '../../model/entry-points';
import type { Element, ProviderNode } from '../../model/modules';
import type { App } from '../../model/queries';
import type { ClassId } from '../../model/token';
import type { CallGraph, CallType, TracedCall, TracedMethod } from '../../model/traces';
import type { Codebase } from '../codebase/declarations';
import { databaseCallOf } from '../codebase/queries/database-calls';
import type { Calls, CallSite, CallTarget, Instance, LibraryTarget } from './calls';
import { dispatchesTo, matchingIn, receiversOf, type Dispatch } from './dispatches';
import { strategiesBehind } from './strategies';
import { keyOfTarget } from './targets';

type ProjectTarget = Extract<CallTarget, { kind: 'project' }>;
type Bound = Element & { readonly class?: ClassId };

const ENHANCER_METHODS = {
  middleware: 'use',
  guard: 'canActivate',
  strategy: 'validate',
  interceptor: 'intercept',
  pipe: 'transform',
  filter: 'catch',
} as const;

const BUILT_IN_METHODS = new Set(
  [Array, String, Number, Date, Map, Set, Promise, RegExp, Function].flatMap(({ prototype }) =>
    Object.getOwnPropertyNames(prototype),
  ),
);

export function callGraphOf(codebase: Codebase, calls: Calls, app: App): CallGraph {
  const context = { codebase, calls };
  const entryPoints = codebase.entryPointsOf(app);
  const matching = matchingIn(context);
  // By the call that names it, so that a wrapper sends only what each of its callers asks.
  const dispatches = groupBy(
    dispatchesTo(context, ...DISPATCHERS.map(({ kind }) => kind)),
    ({ site }) => site,
  );
  const providersOfClass = groupBy(app.builtProviders, (provider) => provider.class);
  const ownNames = new Set(codebase.classes.flatMap((one) => one.methods.map(({ name }) => name)));
  /** By where a chain of calls starts: the first that cannot be followed stands for the rest. */
  const firstUnresolved = new Map<string, CallSite>();
  const targets: ProjectTarget[] = [];
  const indexes = new Map<string, number>();

  function enter(target: ProjectTarget, type: CallType = typeOf(target)): TracedCall {
    const { callable, self } = target;
    const key = keyOfTarget(target);
    if (!indexes.has(key)) indexes.set(key, targets.push(target) - 1);
    const className = (self?.class ?? callable.class)?.name;
    return { type, className, methodName: callable.name ?? '', method: indexes.get(key) };
  }

  /** A method that Nest or a library calls. */
  function root(type: CallType, bound: Bound, methodName: string, from: EntryPoint): TracedCall {
    const owner = codebase.classById(bound.class);
    const providers = providersOfClass.get(bound.class) ?? [];
    const provider =
      providers.find(({ id }) => id === from.provider) ??
      providers.find(({ module }) => module === from.module) ??
      providers[0];
    const target = owner && methodOn({ class: owner, app, provider }, methodName);
    if (target) return enter(target, type);
    return { type, className: app.classOf(bound)?.name ?? bound.name, methodName };
  }

  const handlerOf = (entry: EntryPoint): TracedCall => root('handler', entry, entry.method, entry);

  function enhancersOf(entry: EntryPoint): TracedCall[] {
    if (!entry.handler) return [];
    const handler = app.handler(entry.handler);
    const bound: Record<keyof typeof ENHANCER_METHODS, readonly Bound[]> = {
      middleware: app.routing
        .routesOf(handler.id)
        .flatMap((route) => app.routing.middlewareOf(route))
        .flatMap(({ middleware }) => middleware),
      guard: app.enhancersOf(handler, 'guard'),
      strategy: strategiesBehind(context, app, entry),
      interceptor: app.enhancersOf(handler, 'interceptor'),
      pipe: [...app.enhancersOf(handler, 'pipe'), ...handler.parameters.flatMap((it) => it.pipes)],
      filter: app.enhancersOf(handler, 'filter'),
    };
    return (Object.keys(bound) as (keyof typeof bound)[]).flatMap((kind) =>
      uniqueBy(bound[kind], (one) => one.class ?? one.name).map((one) =>
        root(kind, one, ENHANCER_METHODS[kind], entry),
      ),
    );
  }

  function sent(dispatch: Dispatch): TracedCall {
    const { site, queue, channel } = dispatch;
    return {
      type: 'dispatch',
      methodName: site.name,
      package: dispatch.package,
      channel: queue ? `${queue.name}: ${channel.name}` : channel.name,
      receivers: receiversOf(dispatch, entryPoints, matching).map(handlerOf),
    };
  }

  const isConditional = (provider: ProviderNode): boolean =>
    !!(provider.conditional || app.module(provider.module).conditional);

  /** Where a condition chooses the provider of a token, the call may reach each of them. */
  function entered(target: ProjectTarget, caller?: Instance): TracedCall[] {
    const provider = target.self?.provider;
    const isChosen = provider && provider !== caller?.provider && isConditional(provider);
    if (!isChosen) return [enter(target)];
    const others = app.wiring.providersFor(provider.token).flatMap((other) => {
      const built = isConditional(other) && codebase.classById(other.class);
      if (!built || built === target.self?.class) return [];
      return methodOn({ class: built, app, provider: other }, target.callable.name!) ?? [];
    });
    return [target, ...others].map((one) => ({ ...enter(one), conditional: true }));
  }

  function callsAt(site: CallSite, self?: Instance): TracedCall[] {
    const found = calls.targetsOf(site, self);
    const own = found.flatMap((target) =>
      target.kind === 'project' && !isEmptyConstructor(target) ? entered(target, self) : [],
    );
    const sends = dispatches.get(site)?.map(sent) ?? [];
    if (own.length + sends.length > 0) return [...own, ...sends];
    const query = databaseCallOf(codebase, site.expression);
    if (query?.method.does === 'builds') return [];
    if (query) {
      const { name: methodName, table: entity, method } = query;
      const writes = method.does === 'writes';
      return [{ type: 'query', methodName, package: query.package, entity, writes }];
    }
    return found.flatMap((target): TracedCall[] => {
      if (target.kind === 'library') return site.kind === 'new' ? [] : libraryCallOf(target);
      if (target.kind !== 'unresolved') return [];
      if (isFamiliar(site)) return [];
      const chain = `${site.at.file}:${site.at.line}:${site.at.column}`;
      if ((firstUnresolved.get(chain) ?? site) !== site) return [];
      firstUnresolved.set(chain, site);
      return [{ type: 'unresolved', methodName: site.name || '(computed)' }];
    });
  }

  /** A middleware's `next()`, or a built-in's method that no class of the app has too. */
  function isFamiliar({ name, callee }: CallSite): boolean {
    if (name === 'next' && callee.local?.parameter !== undefined) return true;
    return BUILT_IN_METHODS.has(name) && !ownNames.has(name);
  }

  function isEmptyConstructor({ callable }: ProjectTarget): boolean {
    if (callable.name !== 'constructor' || callable.class?.constructorParameters) return false;
    return calls.callsFrom(callable).length === 0;
  }

  const entries = entryPoints.map((entry) => ({
    id: entry.id,
    kind: entry.kind,
    name: entry.name,
    handler: handlerOf(entry),
    enhancers: enhancersOf(entry),
  }));
  const methods: TracedMethod[] = [];
  // The list grows as the calls are read.
  for (const target of targets) {
    const { callable, self, facts } = target;
    const sites = calls.callsFrom(callable);
    const method = callable.class?.methods.find((one) => one.facts === facts);
    const declared = method ?? callable.class?.findProperty(callable.name!) ?? callable.class;
    methods.push({
      filePath: callable.file,
      line: (declared ?? facts?.parameters[0] ?? sites[0])?.at.line ?? 0,
      endLine: method?.endLine,
      parameters: facts?.parameters.map(({ name, type }) => ({ name, type: type?.text ?? null })),
      returnType: facts?.returnType?.text,
      calls: sites.flatMap((site) =>
        callsAt(site, self).map((call) => ({ ...call, callSiteLine: site.at.line })),
      ),
    });
  }
  const { name, at } = app.model;
  return { app: name, ...(at && { filePath: at.file, line: at.line }), entries, methods };
}

function methodOn(self: Instance, name: string): ProjectTarget | undefined {
  const isIt = (member: { name: string; isStatic: boolean }): boolean =>
    member.name === name && !member.isStatic;
  const owner = self.class.lineage.find((it) => it.methods.some(isIt) || it.properties.some(isIt));
  if (!owner) return undefined;
  const callable = { file: owner.file, class: owner, name, isStatic: false };
  return { kind: 'project', callable, self, facts: owner.methods.find(isIt)?.facts };
}

function typeOf({ callable, self }: ProjectTarget): CallType {
  if (!callable.class) return 'function';
  if (!self?.provider) return 'method';
  return self.class.name.endsWith('Repository') ? 'repository' : 'service';
}

function libraryCallOf({ package: from, class: className, path }: LibraryTarget): TracedCall[] {
  const methodName = path.filter((key) => key !== 'default').join('.');
  const call = { className, methodName: methodName || from, package: from || undefined };
  if (sendsHttp(from, [className ?? [], path].flat().join('.'))) return [{ type: 'http', ...call }];
  // The first call of a chain stands for it.
  return isPlumbing(from) || path.includes('()') ? [] : [{ type: 'library', ...call }];
}
