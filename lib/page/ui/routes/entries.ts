import type { Access } from '../../../model/access';
import type { EntryPointKind, EntryTable } from '../../../model/entry-points';
import type { HandlerNode, RouteNode } from '../../../model/handlers';
import type { Element, ModuleId } from '../../../model/modules';
import type { App } from '../../../model/queries';

/** A row of the table: a route, or another entry point. */
export interface Entry {
  /** Stays the same across restarts. */
  readonly key: string;
  readonly kind: EntryPointKind;
  /** The HTTP method, or a word for the kind. */
  readonly method: string;
  /** The path, or what else reaches it. */
  readonly name: string;
  readonly called: Element & { readonly module: ModuleId };
  /** Absent for what passes through no guards and other enhancers. */
  readonly handler?: HandlerNode;
  readonly route?: RouteNode;
  /** Its place in the match order. */
  readonly order?: number;
  /** Absent for what no client calls. */
  readonly access?: Access;
  readonly fault?: { readonly label: string; readonly text: string };
}

/** In the order they are listed. */
export const KINDS: Readonly<Record<EntryPointKind, { word: string; title: string }>> = {
  http: { word: 'route', title: 'Routes' },
  graphql: { word: 'graphql', title: 'GraphQL operations' },
  websocket: { word: 'socket', title: 'Gateway messages' },
  message: { word: 'message', title: 'Microservice messages' },
  event: { word: 'event', title: 'Microservice events' },
  job: { word: 'job', title: 'Scheduled jobs' },
  processor: { word: 'queue', title: 'Queue processors' },
  'queue-event': { word: 'queue event', title: 'Queue events' },
  listener: { word: 'listener', title: 'Listeners' },
  command: { word: 'command', title: 'CQRS commands' },
  query: { word: 'query', title: 'CQRS queries' },
  'cqrs-event': { word: 'cqrs event', title: 'CQRS events' },
};

export function rankOfKind({ kind }: Pick<Entry, 'kind'>): number {
  return Object.keys(KINDS).indexOf(kind);
}

/** The routes in match order, and then the others by kind. */
export function entriesOf(app: App, table: EntryTable): Entry[] {
  const accessOf = new Map(app.model.routes.map((route, index) => [route, table.routes[index]]));
  const routed = (app.servesHttp ? app.routing.inMatchOrder() : []).map((route, index): Entry => {
    const handler = app.handler(route.handler);
    return {
      key: [route.name, handler.id, ...(route.versions ?? [])].join(' '),
      kind: 'http',
      method: route.method,
      name: route.path,
      called: handler,
      handler,
      route,
      order: index + 1,
      access: accessOf.get(route),
      fault: faultOf(app, route),
    };
  });
  const others = table.others.map((entry): Entry => {
    const { id, kind, name, at, module, access } = entry;
    const handler = entry.handler === undefined ? undefined : app.handler(entry.handler);
    const owner = app.classOf(entry)?.name;
    return {
      key: id,
      kind,
      method: handler?.http?.method ?? KINDS[kind].word,
      name: handler?.http ? '(path unknown)' : name,
      called: { name: owner ? `${owner}.${entry.method}` : entry.method, at, module },
      handler,
      access,
    };
  });
  return [...routed, ...others.toSorted((a, b) => rankOfKind(a) - rankOfKind(b))];
}

function faultOf(app: App, route: RouteNode): Entry['fault'] {
  const rejection = app.routing.rejectionOf(route);
  if (rejection) return { label: 'refused', text: `The router refuses this path: ${rejection}` };
  const clash = app.routing.clashOf(route);
  if (clash) {
    const other = `${clash.name} (${app.handler(clash.handler).name})`;
    return { label: 'duplicate', text: `Fastify refuses to register it beside ${other}.` };
  }
  const duplicate = app.routing.duplicateOf(route);
  const earlier = duplicate ?? app.routing.shadowOf(route);
  if (!earlier) return undefined;
  const winner = `${earlier.name} (${app.handler(earlier.handler).name})`;
  return {
    label: duplicate ? 'duplicate' : 'shadowed',
    text: `It never runs: ${winner} comes first and takes its requests.`,
  };
}
