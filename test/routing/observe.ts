import { uniqueBy } from '../../lib/model/collections';
import type { RouteNode } from '../../lib/model/handlers';
import type { RequestShape } from '../../lib/model/queries';
import { serve } from './serve';
import { modelOf, sourceOf, type RouteTable } from './tables';

/** Requests aimed at a route, written without the code under test. */
export function requestsFor(table: RouteTable, route: RouteNode): RequestShape[] {
  const urls = [
    ['7', '7', true],
    ['zz', 'p/q/r/s', true],
    ['7', '', false],
  ].map(([value, rest, withOptional]) =>
    route.path
      .replace(/\{(.*?)\}/g, withOptional ? '$1' : '')
      .replace(/\/:id\?/g, withOptional ? '/:id' : '')
      .replace(/\(\.\*\)|\*\w*/g, `${rest}`)
      .replace(/:\w+(\(.*?\))?/g, `${value}`),
  );
  const methods = route.method === 'ALL' ? ['GET', 'PUT'] : [route.method];
  const versions = table.versioning?.type === 'header' ? [undefined, '1', '2'] : [undefined];
  return [...new Set(urls)].flatMap((url) =>
    methods.flatMap((method) =>
      versions.map((version) => ({ method, url: url || '/', version, host: route.hosts?.[0] })),
    ),
  );
}

/** Boots the table on the installed Nest and sends it every route's requests. */
export function observe(table: RouteTable, major: number) {
  const aimed = modelOf(table, major).routes.flatMap((route) => requestsFor(table, route));
  return serve(sourceOf(table, major), async (send) => {
    const answers = [];
    for (const request of uniqueBy(aimed, (one) => JSON.stringify(one))) {
      const { headers } = await send(request);
      answers.push({
        request,
        handler: headers['x-handler'],
        middleware: 'x-middleware' in headers,
      });
    }
    return answers;
  });
}
