/** Long cycles that overlap add up to the square of a graph's size, so past this only short ones count. */
const MAX_STEPS = 10_000;
const SHORT = 10;

/**
 * One cycle for each edge that leads back into the current depth-first path, in the edges' order.
 * Iterative, since real graphs can be thousands of nodes deep.
 */
export function findCycles<Node>(
  nodes: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
): Node[][] {
  const cycles: Node[][] = [];
  const done = new Set<Node>();
  const depths = new Map<Node, number>();
  const path: { node: Node; successors: Node[] }[] = [];
  let steps = 0;
  const enter = (node: Node): void => {
    const depth = depths.get(node);
    if (depth !== undefined) {
      const length = path.length - depth;
      if (steps > MAX_STEPS && length > SHORT) return;
      steps += length;
      cycles.push(path.slice(depth).map((step) => step.node));
    } else if (!done.has(node)) {
      depths.set(node, path.length);
      path.push({ node, successors: [...new Set(successorsOf(node))].reverse() });
    }
  };
  for (const start of nodes) {
    enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (top.successors.length > 0) enter(top.successors.pop()!);
      else {
        done.add(top.node);
        depths.delete(top.node);
        path.pop();
      }
    }
  }
  return cycles;
}
