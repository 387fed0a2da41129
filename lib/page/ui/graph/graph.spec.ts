import fc from 'fast-check';
import { cyclesOf } from './cycles';
import { withoutImplied } from './edges';
import { layOut } from './layout';

const graphs = fc
  .uniqueArray(fc.tuple(fc.nat(11), fc.nat(11)), { selector: String, maxLength: 40 })
  .map((pairs) => pairs.map(([from, to]) => ({ from: `${from}`, to: `${to}` })));

function reachable(edges, start) {
  const seen = new Set([start]);
  for (const node of seen) for (const { from, to } of edges) if (from === node) seen.add(to);
  return [...seen].sort();
}

function overlaps({ boxes }) {
  const all = [...boxes.values()];
  return all.filter((a) =>
    all.some(
      (b) =>
        a !== b &&
        a.x < b.x + b.width &&
        b.x < a.x + a.width &&
        a.y < b.y + b.height &&
        b.y < a.y + a.height,
    ),
  );
}

it('drops implied edges and keeps what each node can reach', () => {
  const edge = (from, to) => ({ from, to });
  const chain = [edge('a', 'b'), edge('b', 'c')];
  expect(withoutImplied([edge('a', 'c'), ...chain], () => false)).toEqual(chain);
  fc.assert(
    fc.property(graphs, (edges) => {
      const kept = withoutImplied(edges, () => false);
      for (const { from } of edges) expect(reachable(kept, from)).toEqual(reachable(edges, from));
    }),
    { seed: 1 },
  );
});

it('gives a real cycle for each edge that leads back to its start', () => {
  fc.assert(
    fc.property(graphs, (edges) => {
      const successorsOf = (node) => edges.filter(({ from }) => from === node).map(({ to }) => to);
      const { through } = cyclesOf<string>(successorsOf);
      for (const { from } of edges) {
        const cycles = through(from);
        expect(cycles.map((cycle) => cycle[1] ?? from)).toEqual(
          successorsOf(from).filter((next) => reachable(edges, next).includes(from)),
        );
        for (const cycle of cycles)
          cycle.forEach((node, at) => expect(successorsOf(node)).toContain(cycle[at + 1] ?? from));
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

it('lays out any graph, cycles and loops too, with no box on another', () => {
  const nodes = Array.from({ length: 12 }, (_, id) => ({
    id: `${id}`,
    width: 60 + 9 * id,
    height: 30 + 25 * id,
  }));
  fc.assert(
    fc.property(graphs, (edges) => {
      const layout = layOut(nodes, edges);
      expect(overlaps(layout)).toEqual([]);
      for (const edge of edges) expect(layout.pathOf(edge)).toMatch(/^M[-\d. C]+$/);
    }),
    { seed: 1, numRuns: 40 },
  );
});

it('wraps 200 modules under one root to the shape of a window', () => {
  const nodes = Array.from({ length: 200 }, (_, id) => ({ id: `${id}`, width: 110, height: 30 }));
  const layout = layOut(
    nodes,
    nodes.slice(1).map(({ id }) => ({ from: '0', to: id })),
  );
  expect(overlaps(layout)).toEqual([]);
  expect(layout.height).toBeLessThan(1100);
  expect(layout.width).toBeLessThan(1600);
});
