import assert from 'node:assert/strict';
import { createRouting } from '../../lib/model/routing/routing';
import { observe, requestsFor } from './observe';
import { modelOf, type RouteTable } from './tables';

/** Throws where the model and the running app differ, and names the situations it met. */
export async function compareWithNest(table: RouteTable, major: number) {
  const model = modelOf(table, major);
  const routing = createRouting(model);
  const { error, result: answers } = await observe(table, major);

  const rejected = model.routes.some((route) => routing.rejectionOf(route));
  const clashes = model.routes.some((route) => routing.clashOf(route));
  assert.equal(rejected || clashes, error !== undefined, `boot: ${error?.message}`);
  if (!answers) return [rejected ? 'rejected' : 'clash'];

  const met = [table.adapter as string];
  const target = model.middleware[0]!.paths[0]!;
  for (const { request, handler, middleware } of answers) {
    const route = routing.match(request);
    const what = JSON.stringify(request);
    assert.equal(route?.handler, handler, `match: ${what} gave ${handler}, not ${route?.handler}`);
    if (!route) continue;
    if (middleware) assert.ok(routing.mayMatchRoute(target), `middleware ran: ${what}`);
    if (routing.middlewareOf(route).length > 0 && request.method === route.method) {
      assert.ok(middleware, `middleware did not run: ${what}`);
      met.push('middleware');
    }
  }

  for (const route of model.routes) {
    const shadow = routing.shadowOf(route);
    if (routing.duplicateOf(route)) met.push('duplicate');
    if (!shadow) continue;
    met.push('shadow');
    const aimed = requestsFor(table, route);
    assert.ok(!aimed.some((request) => routing.match(request) === route), `shadow: ${route.name}`);
  }
  return met;
}
