import type { HandlerNode, RouteNode } from '../../../model/handlers';
import type { App } from '../../../model/queries';

/** A row of the table: a route, or a handler that has none. */
export interface Entry {
  /** Stays the same across restarts. */
  readonly key: string;
  readonly handler: HandlerNode;
  readonly route?: RouteNode;
  /** Its place in the match order. */
  readonly order?: number;
  readonly method: string;
  readonly path: string;
  readonly fault?: { readonly label: string; readonly text: string };
}

export function entriesOf(app: App): Entry[] {
  const routed = app.routing.inMatchOrder().map((route, index): Entry => {
    const handler = app.handler(route.handler);
    return {
      key: [route.name, handler.id, ...(route.versions ?? [])].join(' '),
      handler,
      route,
      order: index + 1,
      method: route.method,
      path: route.path,
      fault: faultOf(app, route),
    };
  });
  const unrouted = app.model.handlers
    .filter(({ id }) => app.routing.routesOf(id).length === 0)
    .map((handler): Entry => {
      const { id, http, kind, messaging, method } = handler;
      const path = http ? '(path unknown)' : (messaging?.patterns?.join(', ') ?? method);
      return { key: id, handler, method: http?.method ?? kind, path };
    });
  return [...routed, ...unrouted];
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
