import { modelOf, type RouteTable } from '../../../test/routing/tables';
import { createRouting } from './routing';

// The installed Nest is held to real HTTP in test/routing. These pin what differs on other majors.

function routingOf(paths: string[], major?: number, more: Partial<RouteTable> = {}) {
  const handlers = paths.map((path) => ({ method: 'GET', path }));
  const table = {
    adapter: 'express',
    controllers: [{ paths: [''], handlers }],
    middleware: { path: '*' },
    ...more,
  };
  const model = modelOf(table as RouteTable, major);
  return { routes: model.routes, routing: createRouting(model) };
}

it.each([
  [10, 'express', 'a/*', ['0']],
  [11, 'express', 'a/*', ['path']],
  [11, 'fastify', 'a/*', ['*']],
  [undefined, 'express', 'a/*', ['path', '0']],
  [10, 'express', ':from-:to/:id?', ['from', 'to', 'id']],
  [11, 'fastify', ':from-:to/a::b/:id(\\d+)', ['from', 'to', 'id']],
  [12, 'express', 'a/(.*)/b', ['path2']],
] as const)('reads parameters on Nest %s with %s: %s', (major, adapter, path, names) => {
  const { routes, routing } = routingOf([path], major, { adapter });
  expect(routing.parametersOf(routes[0])).toEqual(names);
});

it('rejects a path, with no major known, only where every candidate does', () => {
  const { routes, routing } = routingOf([':id?', '(a']);
  expect(routes.map((route) => routing.rejectionOf(route) !== undefined)).toEqual([false, true]);
  expect(routing.rejectionOf(routes[0], 11)).toMatch(/^Unexpected \?/);
});

it('orders by specificity on Nest 12, which leaves nothing shadowed', () => {
  const { routes, routing } = routingOf(['*', ':id', 'a:id', 'me'], 12, { bySpecificity: true });
  expect(routing.inMatchOrder().map(({ path }) => path)).toEqual(['/me', '/a:id', '/:id', '/*']);
  expect(routes.filter((route) => routing.shadowOf(route))).toEqual([]);
});

it("leaves Express 4's regular expressions unjudged, but lets them shadow", () => {
  const { routes, routing } = routingOf(['ab?c', 'ac', ':id', 'x+y'], 10);
  expect(routes.map((route) => routing.shadowOf(route)?.path)).toEqual([
    undefined,
    '/ab?c',
    undefined,
    undefined,
  ]);
});

it('finds the shadowed routes among thousands', () => {
  const paths = Array.from({ length: 1500 }, (_, n) => [
    `:tenant/r${n}/:id`,
    `:tenant/r${n}/me`,
    `:tenant/r${n}`,
  ]);
  const { routes, routing } = routingOf(paths.flat(), 11);
  expect(routes.filter((route) => routing.shadowOf(route))).toHaveLength(1500);
  expect(routing.match({ method: 'get', url: '/t/r1499/7?x=1' })?.path).toBe('/:tenant/r1499/:id');
});
