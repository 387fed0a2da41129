import {
  entryClassOf,
  entryPointKindOf,
  namesHeardBy,
  queueNamedBy,
  type Name,
} from '../../../libraries/aspects/entry-points';
import { groupBy, memoizeWeakly, uniqueBy } from '../../../model/collections';
import type { Channel, EntryPoint, EntryPointKind } from '../../../model/entry-points';
import type { HandlerNode } from '../../../model/handlers';
import { handlerId } from '../../../model/ids';
import type { ProviderNode } from '../../../model/modules';
import type { App } from '../../../model/queries';
import { stringToken } from '../../../model/token';
import type { Codebase, Decorator, SourceClass } from '../declarations';
import { stringOf } from '../value';

/** A method that a decorator offers to Nest or a library, whether or not any app lists its class. */
export interface EntryMethod {
  readonly kind: EntryPointKind;
  readonly method: string;
  readonly decorator: Decorator;
}

const COMPUTED: Channel = { name: '(computed)' };
const HANDLER_KINDS: readonly EntryPointKind[] = [
  'http',
  'message',
  'event',
  'graphql',
  'websocket',
];

/** Whether an entry point of this kind is found on a class that is listed in this role. */
export function isFoundIn(role: ProviderNode['role'], kind: EntryPointKind): boolean {
  const needsController = kind === 'http' || kind === 'message' || kind === 'event';
  if (role === 'controller') return needsController || kind === 'job' || kind === 'listener';
  // Nest keeps a module's own instance among its providers.
  return !needsController && (role === 'provider' || role === 'module');
}

/** The class's own and those it inherits. An override drops the decorators of the method above it. */
export const entryMethodsOf = memoizeWeakly(({ lineage }: SourceClass): readonly EntryMethod[] => {
  const found: EntryMethod[] = [];
  for (const decorator of lineage.flatMap(({ decorators }) => decorators.toReversed())) {
    const entry = entryClassOf(decorator);
    if (entry && !found.some(({ kind }) => kind === entry.kind))
      found.push({ ...entry, decorator });
  }
  const methods = lineage.flatMap(({ methods }) => methods.filter(({ isStatic }) => !isStatic));
  for (const { name, decorators } of uniqueBy(methods, ({ name }) => name)) {
    for (const decorator of decorators.toReversed()) {
      const kind = entryPointKindOf(decorator);
      if (kind) found.push({ kind, method: name, decorator });
    }
  }
  return found;
});

export function entryPointsOf(codebase: Codebase, app: App): EntryPoint[] {
  const handlers = app.model.handlers.filter(({ kind }) => kind !== 'http' || app.servesHttp);
  return [
    ...handlers.map((handler) => fromHandler(codebase, app, handler)),
    ...app.builtProviders.flatMap((provider) => discoveredIn(codebase, app, provider)),
  ];
}

function fromHandler(codebase: Codebase, app: App, handler: HandlerNode): EntryPoint {
  const { id, kind, method, provider, module, at, conditional, messaging } = handler;
  const owner = codebase.classById(handler.class);
  const written =
    owner && entryMethodsOf(owner).find((it) => it.method === method && it.kind === kind);
  const channels =
    messaging?.patterns?.map((pattern) => channelOf(codebase, pattern)) ??
    (written && kind !== 'http' ? channelsOf(codebase, written) : []);
  const names = kind === 'http' ? app.routing.routesOf(id) : channels;
  return {
    id,
    kind,
    method,
    provider,
    module,
    at,
    conditional,
    channels,
    name: [...new Set(names.map(({ name }) => name))].join(', ') || handler.name,
    class: handler.class,
    handler: id,
    package: written?.decorator.package,
  };
}

function discoveredIn(codebase: Codebase, app: App, provider: ProviderNode): EntryPoint[] {
  const { id, module, role, conditional } = provider;
  if (provider.class === undefined || provider.kind === 'alias') return [];
  const shared = { class: provider.class, provider: id, module, conditional };
  const owner = codebase.classById(provider.class);
  if (!owner) {
    // Without sources, the container still knows the scheduled methods.
    const jobs = isFoundIn(role, 'job') ? app.classOf(provider)?.scheduled : undefined;
    return (jobs ?? []).map(({ name }) => ({
      ...shared,
      id: handlerId(id, name, 'job'),
      kind: 'job',
      name,
      method: name,
      channels: [],
    }));
  }
  return declaredEntryPointsOf(codebase, owner)
    .filter(({ kind }) => !HANDLER_KINDS.includes(kind) && isFoundIn(role, kind))
    .map((entry) => ({
      ...shared,
      ...entry,
      id: handlerId(id, entry.method, entry.kind),
      conditional: conditional || entry.conditional,
    }));
}

/** What the class would bring to an app that listed it. */
export function declaredEntryPointsOf(
  codebase: Codebase,
  owner: SourceClass,
): Omit<EntryPoint, 'id' | 'class' | 'provider' | 'module'>[] {
  const byMethod = groupBy(entryMethodsOf(owner), ({ method, kind }) => `${method} ${kind}`);
  return [...byMethod.values()].map((all) => {
    const { kind, method, decorator } = all[0]!;
    // Only a listener keeps more than its top decorator.
    const kept = kind === 'listener' ? all : all.slice(0, 1);
    const channels = kept.flatMap((it) => channelsOf(codebase, it));
    const isQueued = kind === 'processor' || kind === 'queue-event';
    const queue = isQueued ? queueOf(codebase, owner)?.channel : undefined;
    const heard = channels.map(({ name }) => name).join(', ');
    return {
      ...{ kind, method, channels, queue },
      name: [queue?.name, heard].filter(Boolean).join(': ') || method,
      at: decorator.written.at,
      package: decorator.package,
      conditional: decorator.conditional,
    };
  });
}

function channelsOf(codebase: Codebase, { decorator, method }: EntryMethod): Channel[] {
  return namesHeardBy(decorator, method).map((name) => ({
    ...channelOf(codebase, name),
    at: decorator.written.at,
  }));
}

/** The queue that a class works on, and the decorator that says so. */
export function queueOf(
  codebase: Codebase,
  { lineage }: SourceClass,
): { readonly channel: Channel; readonly decorator: Decorator } | undefined {
  for (const decorator of lineage.flatMap(({ decorators }) => decorators.toReversed())) {
    const queue = queueNamedBy(decorator);
    if (queue) return { channel: channelOf(codebase, queue.name), decorator };
  }
  return undefined;
}

export function channelOf(codebase: Codebase, given: Name): Channel {
  if (given === undefined) return COMPUTED;
  if (typeof given === 'string') return { name: given, id: stringToken(given).id };
  if (given.kind === 'primitive') return channelOf(codebase, String(given.value));
  if (given.kind === 'array') {
    const segments = given.items.flatMap(({ value, spread }) =>
      spread ? [] : (stringOf(value) ?? []),
    );
    if (segments.length < given.items.length) return COMPUTED;
    return { ...channelOf(codebase, segments.join()), segments };
  }
  const { id, name, kind } = codebase.tokenOf(given);
  if (kind === 'class' || kind === 'symbol') return { id, name };
  // A library's constant may equal any text.
  return given.kind === 'library' ? { name } : COMPUTED;
}
