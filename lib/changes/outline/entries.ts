import { groupBy } from '../../model/collections';
import type { EntryPoint } from '../../model/entry-points';
import type { RouteNode } from '../../model/handlers';
import type { EntryOutline } from '../../model/outline';
import type { App } from '../../model/queries';
import { accessIn } from '../../static/access/access';
import type { Context } from './context';
import { inputOf } from './inputs';
import { fieldsSentBy } from './responses';

export function entriesOf(context: Context): EntryOutline[] {
  const { app, codebase } = context;
  const accessOf = accessIn(app, context);
  const inputs = groupBy(codebase.inputsOf(app), ({ handler }) => handler.id);
  return codebase.entryPointsOf(app).flatMap((entry): EntryOutline[] => {
    const { kind, at, handler } = entry;
    const method = codebase.methodOf(entry);
    const shared = {
      ...{ kind, at, class: entry.class, method: entry.method },
      declaredAt: [method?.at, app.classOf(entry)?.at].flatMap((one) => one ?? []),
      appAt: app.model.at,
      inputs: inputs.get(handler ?? '')?.map((input) => inputOf(context, input)) ?? [],
      sends: kind === 'http' && method ? fieldsSentBy(context, app.handler(handler!), method) : [],
    };
    const routes = kind === 'http' ? app.routing.routesOf(entry.id) : [];
    if (routes.length === 0)
      return [{ ...shared, ...namingOf(app, entry), access: accessOf(entry) }];
    return routes.map((route) => ({
      ...shared,
      name: routeNameOf(app, route),
      namedBy: 'caller',
      isPartial: !app.knows('prefix') || !app.knows('versioning'),
      access: accessOf(route),
    }));
  });
}

function namingOf(app: App, entry: EntryPoint): Pick<EntryOutline, 'name' | 'namedBy'> {
  const { name, kind, channels, queue } = entry;
  const heard = queue ? [queue, ...channels] : channels;
  const method = `${app.classOf(entry)?.name}.${entry.method}()`;
  if (heard.length === 0 || heard.some(({ id }) => !id)) return { name: method, namedBy: 'code' };
  const hearsClass = kind === 'command' || kind === 'query' || kind === 'cqrs-event';
  return { name, namedBy: hearsClass ? 'class' : 'caller' };
}

function routeNameOf({ model }: App, { name, hosts, versions }: RouteNode): string {
  const isInPath = model.settings.versioning?.type === 'uri';
  const version = versions && !isInPath ? ` (version ${versions.toSorted().join(', ')})` : '';
  return `${name}${hosts ? ` on ${hosts.toSorted().join(', ')}` : ''}${version}`;
}
