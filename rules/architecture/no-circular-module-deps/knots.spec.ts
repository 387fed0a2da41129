import fc from 'fast-check';
import { edgesToCut, reachedFrom } from './knots';

const graphs = (size: number, maxLength: number) =>
  fc.uniqueArray(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), {
    selector: String,
    maxLength,
    size: 'max',
  });
const nextIn = (edges) => (node) => edges.filter(([from]) => from === node).map(([, to]) => to);
const hasCycle = (edges) => edges.some(([from, to]) => reachedFrom(to, nextIn(edges)).has(from));
const without = (edges, cut) => edges.filter((edge) => !cut.map(String).includes(String(edge)));
const cutOf = (size, edges) => edgesToCut([...Array(size).keys()], nextIn(edges));

it('cuts as few edges as trying every set of them does', () => {
  const holds = fc.property(graphs(5, 9), (edges) => {
    const acyclic = Array.from({ length: 2 ** edges.length }, (_, set) =>
      edges.filter((_edge, index) => (set >> index) & 1),
    ).filter((kept) => !hasCycle(kept));
    const kept = without(edges, cutOf(5, edges));
    expect(hasCycle(kept)).toBe(false);
    expect(kept).toHaveLength(Math.max(...acyclic.map(({ length }) => length)));
  });
  fc.assert(holds, { seed: 1, numRuns: 40 });
});

it('unties a large knot with no cut to spare', () => {
  const holds = fc.property(graphs(20, 60), (edges) => {
    const cut = cutOf(20, edges);
    expect(hasCycle(without(edges, cut))).toBe(false);
    expect(cut.filter((edge) => !hasCycle([...without(edges, cut), edge]))).toEqual([]);
  });
  fc.assert(holds, { seed: 1, numRuns: 20 });
});
