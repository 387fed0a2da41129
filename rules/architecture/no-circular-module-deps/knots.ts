type Next<Node> = (node: Node) => readonly Node[];
export type Edge<Node> = readonly [from: Node, to: Node];

/** The exact search tries every subset of the nodes. */
const MAX_EXACT = 15;

export function reachedFrom<Node>(start: Node, next: Next<Node>): Set<Node> {
  const reached = new Set([start]);
  for (const node of reached) next(node).forEach((one) => reached.add(one));
  return reached;
}

/** Edges without which the nodes have no cycle. They are the fewest, for up to 15 nodes. */
export function edgesToCut<Node>(nodes: readonly Node[], next: Next<Node>): Edge<Node>[] {
  const indexes = new Map(nodes.map((node, index) => [node, index]));
  const targets = nodes.map((node) => [
    ...new Set(next(node).flatMap((target) => indexes.get(target) ?? [])),
  ]);
  const order = nodes.length <= MAX_EXACT ? bestOrder(targets) : greedyOrder(targets);
  const places = new Map(order.map((node, place) => [node, place]));
  const leadsOn = (from: number, to: number): boolean => places.get(from)! < places.get(to)!;
  const kept = targets.map((all, from) => all.filter((to) => leadsOn(from, to)));

  const cut: Edge<Node>[] = [];
  for (const [from, all] of targets.entries()) {
    for (const to of all.filter((one) => !leadsOn(from, one))) {
      if (reachedFrom(to, (node) => kept[node]!).has(from)) cut.push([nodes[from]!, nodes[to]!]);
      else kept[from]!.push(to);
    }
  }
  return cut;
}

/** The order in which the fewest edges lead back, built up over the sets of nodes that come first. */
function bestOrder(targets: readonly (readonly number[])[]): number[] {
  const size = 2 ** targets.length;
  const costs = new Float64Array(size).fill(Infinity, 1);
  const lasts = new Uint8Array(size);
  for (let set = 1; set < size; set++) {
    for (let node = 0; node < targets.length; node++) {
      const before = set & ~(1 << node);
      if (before === set) continue;
      let cost = costs[before]!;
      for (const to of targets[node]!) cost += (before >> to) & 1;
      if (cost >= costs[set]!) continue;
      costs[set] = cost;
      lasts[set] = node;
    }
  }
  const order: number[] = [];
  for (let set = size - 1; set > 0; set &= ~(1 << lasts[set]!)) order.unshift(lasts[set]!);
  return order;
}

/** Those first that lead to many nodes and that few lead to. */
function greedyOrder(targets: readonly (readonly number[])[]): number[] {
  const surplus = targets.map(({ length }) => length);
  for (const to of targets.flat()) surplus[to]!--;
  return [...targets.keys()].sort((a, b) => surplus[b]! - surplus[a]!);
}
