// Links a call that sends something to the entry points that receive it.
import {
  dispatcherOf,
  DISPATCHERS,
  MATCHERS,
  queueIn,
  type Dispatcher,
  type Matching,
} from '../../libraries/aspects/dispatch';
import { elementsOf } from '../../libraries/arguments';
import { computedToken } from '../../libraries/aspects/wiring';
import { uniqueBy } from '../../model/collections';
import type { Channel, EntryPoint, EntryPointKind } from '../../model/entry-points';
import { routeOf } from '../app/mappings';
import type { Codebase, SourceClass } from '../codebase/declarations';
import { channelOf } from '../codebase/queries/entry-points';
import { stringOf, UNKNOWN, type Value } from '../codebase/value';
import type { Expr } from '../facts/syntax';
import type { Calls, CallSite, CallStep } from './calls';

/** One thing that a call sends: an event, a job, a message, a command or a query. */
export interface Dispatch {
  readonly kind: EntryPointKind;
  readonly package: string;
  /** The call that names it: the library's, or that of a wrapper which passes the name on. */
  readonly site: CallSite;
  readonly argument?: Expr;
  readonly channel: Channel;
  /** For a job. */
  readonly queue?: Channel;
  /** For what is sent as an instance. */
  readonly class?: SourceClass;
}

export type Receiver = Pick<EntryPoint, 'kind' | 'channels' | 'queue'>;

interface Context {
  readonly codebase: Codebase;
  readonly calls: Calls;
}

const MAX_WRAPPERS = 4;

/** All that the scanned files send to entry points of these kinds. */
export function dispatchesTo(context: Context, ...kinds: EntryPointKind[]): Dispatch[] {
  const methods = DISPATCHERS.filter(({ kind }) => kinds.includes(kind)).flatMap(
    (it) => it.methods,
  );
  return context.calls
    .named(...methods)
    .flatMap((site) => dispatchesAt(context, site))
    .filter(({ kind }) => kinds.includes(kind));
}

/** What a site sends. With the step that led to it, a wrapper sends only what that caller names. */
export function dispatchesAt(context: Context, site: CallSite, from?: CallStep): Dispatch[] {
  const { codebase, calls } = context;
  if (site.argumentCount === 0) return [];
  const target = calls.targetsOf(site).find((it) => it.kind === 'library');
  if (target?.path.length !== 1) return [];
  const dispatcher = dispatcherOf(target.package, target.class ?? '', site.name);
  if (!dispatcher) return [];
  const { kind } = dispatcher;
  const queue = kind === 'processor' ? queueAt(codebase, site) : undefined;
  return originsOf(calls, site, 0, from, MAX_WRAPPERS).flatMap((origin) =>
    sentBy(codebase, dispatcher, origin.argument).map((sent) => ({
      kind,
      package: target.package,
      queue,
      ...origin,
      ...sent,
    })),
  );
}

/** Those of the entry points that are sure to receive it. */
export function receiversOf<Entry extends Receiver>(
  dispatch: Pick<Dispatch, 'kind' | 'channel' | 'queue' | 'class'>,
  entries: readonly Entry[],
  { wildcard, delimiter = '.' }: Matching = {},
): Entry[] {
  const { kind, channel, queue } = dispatch;
  const hears = (id: string | undefined) => (entry: Entry) =>
    id !== undefined && entry.channels.some((heard) => heard.id === id);
  // A transport hands an event to a message's handler as well.
  const ofKind = entries.filter(
    (entry) => entry.kind === kind || (kind === 'event' && entry.kind === 'message'),
  );
  if (kind === 'processor') {
    const workers = ofKind.filter((entry) => queue?.id && entry.queue?.id === queue.id);
    const named = workers.filter(hears(channel.id));
    const takesAny = ({ channels }: Entry): boolean => channels.every(({ name }) => name === '*');
    return named.length > 0 ? named : workers.filter(takesAny);
  }
  if (kind === 'listener' && wildcard !== false && channel.id !== undefined) {
    const segmentsOf = ({ name, segments }: Channel): readonly string[] =>
      segments ?? name.split(delimiter);
    return ofKind.filter(({ channels }) =>
      channels.some((heard) => heard.id && meet(segmentsOf(heard), segmentsOf(channel))),
    );
  }
  // A class without a handler of its own goes to its nearest ancestor's.
  const ids = dispatch.class?.lineage.map(({ id }) => id) ?? [channel.id];
  return ids.map((id) => ofKind.filter(hears(id))).find(({ length }) => length > 0) ?? [];
}

/** How the project's emitter matches names. Set-ups that disagree leave it unknown. */
export function matchingIn({ codebase, calls }: Context): Matching {
  const all = MATCHERS.flatMap(({ package: from, methods, matching }) =>
    calls
      .toLibrary(from, ...methods)
      .map(({ args }) => matching(args.map((argument) => codebase.evaluate(argument)))),
  );
  return uniqueBy(all, (it) => JSON.stringify(it)).length === 1 ? all[0]! : {};
}

/** `*` stands for one segment and `**` for any number, on either side. */
function meet(left: readonly string[], right: readonly string[]): boolean {
  const tried = new Set<string>();
  const from = (l: number, r: number): boolean => {
    const [a, b] = [left[l], right[r]];
    if (a === undefined && b === undefined) return true;
    if (l > left.length || r > right.length || tried.has(`${l} ${r}`)) return false;
    tried.add(`${l} ${r}`);
    if (a === '**' || b === '**') return from(l + 1, r) || from(l, r + 1);
    return (a === b || a === '*' || b === '*') && from(l + 1, r + 1);
  };
  return from(0, 0);
}

/** Where the argument is written, past the wrappers that only hand it on. */
function originsOf(
  calls: Calls,
  site: CallSite,
  index: number,
  from: CallStep | undefined,
  depth: number,
): Pick<Dispatch, 'site' | 'argument'>[] {
  const argument = site.args[index];
  const parameter = depth > 0 ? argument?.local?.parameter : undefined;
  if (parameter === undefined) return [{ site, argument }];
  const callers = from ? [from.site] : calls.callersOf(site.owner);
  const origins = callers.flatMap((caller) =>
    originsOf(calls, caller, parameter, from?.from, depth - 1),
  );
  return origins.length > 0 ? origins : [{ site, argument }];
}

function sentBy(
  codebase: Codebase,
  { kind, takesList, nameOf = (given) => given }: Dispatcher,
  argument: Expr | undefined,
): Pick<Dispatch, 'channel' | 'class'>[] {
  const value = argument ? codebase.evaluate(argument) : UNKNOWN;
  const optionsOf = (one: Value): Value[] =>
    one.kind === 'either' ? one.options.map((option) => option.value) : [one];
  return (takesList ? elementsOf(value) : [value]).flatMap(optionsOf).map((given) => {
    if (kind === 'message' || kind === 'event')
      return { channel: channelOf(codebase, routeOf(given, false)) };
    if (kind === 'listener' || kind === 'processor')
      return { channel: channelOf(codebase, nameOf(given)) };
    const type = given.kind === 'instance' ? given.callee : argument && codebase.typeOf(argument);
    const sent = type?.kind === 'class' ? type.class : undefined;
    return { channel: channelOf(codebase, sent && { kind: 'class', class: sent }), class: sent };
  });
}

/** The queue that is injected as the call's receiver. */
function queueAt(codebase: Codebase, { receiver, owner }: CallSite): Channel {
  while (receiver?.kind === 'typed' && receiver.value) receiver = receiver.value;
  const isOwn = receiver?.kind === 'member' && receiver.object.kind === 'this';
  const key = isOwn && receiver?.kind === 'member' ? receiver.key : undefined;
  const inject = typeof key === 'string' && owner.class?.findProperty(key)?.injectDecorator;
  if (!inject) return channelOf(codebase, undefined);
  const args = inject.args.map(({ value }) => value);
  const token = computedToken(inject.package!, inject.name, args) ?? textOf(codebase, args[0]);
  return channelOf(codebase, typeof token === 'string' ? queueIn(token) : undefined);
}

function textOf(codebase: Codebase, token: Value = UNKNOWN): string | undefined {
  return stringOf(token) ?? /^string:(.*)/s.exec(codebase.tokenOf(token).id)?.[1];
}
