import { memoize } from '../../../model/collections';

export interface Cycles<Node> {
  /** An edge lies on a cycle when its end reaches its start: both are in one strongly connected component. */
  reaches(from: Node, to: Node): boolean;
  /** For each of the node's edges that leads back to it, the shortest such cycle, from the node on. */
  through(node: Node): Node[][];
}

export function cyclesOf<Node>(successorsOf: (node: Node) => readonly Node[]): Cycles<Node> {
  /** Each node that `start` reaches, with the one before it on a shortest way. */
  const waysFrom = memoize((start: Node) => {
    const before = new Map<Node, Node | undefined>([[start, undefined]]);
    for (const [node] of before)
      for (const next of successorsOf(node)) if (!before.has(next)) before.set(next, node);
    return before;
  });
  return {
    reaches: (from, to) => waysFrom(from).has(to),
    through: (node) =>
      [...new Set(successorsOf(node))].flatMap((next) => {
        const before = waysFrom(next);
        if (!before.has(node)) return [];
        const back: Node[] = [];
        for (let step = before.get(node); step !== undefined; step = before.get(step))
          back.push(step);
        return [[node, ...back.reverse()]];
      }),
  };
}
