import { dataSourceOf } from '../libraries/container';
import { createNumbering, providerId } from '../model/ids';
import type { ProviderNode, Scope } from '../model/modules';
import { stringToken } from '../model/token';
import { classInjections, listedInjections } from './injections';
import { unwrapMiddleware } from './middleware';
import { metadata } from './nest';
import type { NestModule, Wrapper } from './nest-types';
import { isOwn } from './own-module';
import type { Reading } from './reading';
import { classOfValue, dataOf, isObject } from './reflection';

const SCOPES: readonly Scope[] = ['default', 'transient', 'request'];

/** Nest makes the token of each global enhancer unique: `APP_GUARD (UUID: …)`. */
export function globalTokenOf(token: unknown): string | undefined {
  if (typeof token !== 'string') return undefined;
  return /^(APP_(?:GUARD|INTERCEPTOR|PIPE|FILTER))(?: \(UUID: .*\))?$/.exec(token)?.[1];
}

/** Everything the injector builds for the module, with the class or token it is listed under. */
export function readProviders(reading: Reading, module: NestModule): [unknown, ProviderNode][] {
  const moduleId = reading.idOf(module);
  const unique = createNumbering();
  const read = (
    wrapper: Wrapper,
    role: ProviderNode['role'],
    replaced?: true,
  ): [unknown, ProviderNode] => {
    const globalToken = globalTokenOf(wrapper.token);
    const token = globalToken ? stringToken(globalToken) : reading.names.tokenOf(keyOf(wrapper));
    const fields = { role, token, ...recipeOf(reading, wrapper), ...(replaced && { replaced }) };
    const id = unique(providerId(moduleId, fields));
    const node = { id, name: token.name, module: moduleId, ...fields, injectionsKnown: true };
    return [replaced ? undefined : wrapper.token, node];
  };

  if (isOwn(module.metatype)) {
    const exported = [...module.exports].filter((token) => module.providers.has(token));
    return exported.map((token) => read({ token, instance: undefined }, 'provider'));
  }

  const { ModuleRef, ApplicationConfig } = reading.nest.core;
  const added = new Set([module.metatype, ModuleRef, ApplicationConfig]);
  const self = module.providers.get(module.metatype);
  const injectables = [...module.injectables.values()];
  const middleware = [...module.middlewares.keys()].flatMap((type) => unwrapMiddleware(type) ?? []);
  return [
    ...(self ? [read(self, 'module')] : []),
    ...replacedEntries(reading, module).map((wrapper) => read(wrapper, 'provider', true)),
    ...[...module.providers.values()]
      .filter(({ token }) => !added.has(token))
      .map((wrapper) => read(wrapper, 'provider')),
    ...injectables.map((item) => read(item, globalTokenOf(item.token) ? 'provider' : 'enhancer')),
    ...[...module.controllers.values()].map((wrapper) => read(wrapper, 'controller')),
    ...[...new Set(middleware)].map((type) => read(wrapperOf(type), 'middleware')),
  ];
}

/** Nest takes an entry whose `provide` is undefined for a class, and files it under itself. */
function keyOf({ token, metatype }: Wrapper): unknown {
  return token === metatype && typeof token === 'object' ? undefined : token;
}

function recipeOf(
  reading: Reading,
  wrapper: Wrapper,
): Pick<ProviderNode, 'kind' | 'class' | 'scope' | 'injections' | 'dataSource'> {
  const { metatype, inject } = wrapper;
  const scope = SCOPES[wrapper.scope ?? 0] ?? 'default';
  const instance = reading.instanceOf(wrapper);
  if (metatype && typeof metatype !== 'function') return { kind: 'unknown', scope, injections: [] };
  if (metatype && !inject) {
    const { id } = reading.names.classOf(metatype, instance);
    return { kind: 'class', class: id, scope, injections: classInjections(reading, metatype) };
  }
  if (metatype && inject && wrapper.isAlias) {
    return { kind: 'alias', scope, injections: listedInjections(reading, inject, 'alias') };
  }
  const type = classOfValue(instance);
  const dataSource = type && dataSourceOf(type.name, (key) => dataOf(instance, key));
  return {
    ...(dataSource && { dataSource }),
    kind: metatype ? 'factory' : 'value',
    class: type && reading.names.classOf(type).id,
    scope,
    injections: listedInjections(reading, inject ?? [], 'inject'),
  };
}

/** The container keeps one wrapper a token, so the entries that lost are read from the list. */
function replacedEntries({ nest }: Reading, module: NestModule): Wrapper[] {
  const entries = nest.declared(module, 'providers').filter(isObject).map(wrapperOf);
  if (new Set(entries.map(({ token }) => token)).size === entries.length) return [];
  return entries.filter((entry) => {
    if (globalTokenOf(entry.token)) return false;
    const rivals = entries.filter(({ token }) => token === entry.token);
    // The last one wins, except that a scoped class does not replace an earlier entry.
    const built = module.providers.get(entry.token)?.metatype;
    const winner =
      entry.token === built ? undefined : rivals.findLast((it) => it.metatype === built);
    return entry !== (winner ?? rivals.at(-1));
  });
}

/** The wrapper that Nest would make for an entry of `providers`. */
function wrapperOf(entry: object): Wrapper {
  const isClass = typeof entry === 'function';
  const token = isClass ? entry : dataOf(entry, 'provide');
  const type = isClass ? entry : dataOf(entry, 'useClass');
  const scope = isClass ? undefined : (dataOf(entry, 'scope') as number | undefined);
  if (typeof type === 'function') {
    const declared = metadata<{ scope?: number }>('scope:options', type)?.scope;
    return { token, metatype: type, scope: scope ?? declared, instance: undefined };
  }
  const factory = dataOf(entry, 'useFactory');
  if (typeof factory === 'function') {
    const inject = (dataOf(entry, 'inject') as unknown[] | undefined) ?? [];
    return { token, metatype: factory, inject, scope, instance: undefined };
  }
  const target = dataOf(entry, 'useExisting');
  if (target === undefined) return { token, metatype: null, instance: dataOf(entry, 'useValue') };
  return { token, metatype: () => target, inject: [target], isAlias: true, instance: undefined };
}
