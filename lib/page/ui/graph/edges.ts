import { groupBy } from '../../../model/collections';
import type { GraphEdge } from './layout';

/** Drops each edge whose ends a longer way also joins. Whatever could be reached still can. */
export function withoutImplied<Edge extends GraphEdge>(
  edges: readonly Edge[],
  keep: (edge: Edge) => boolean,
): Edge[] {
  const kept = new Set(edges);
  const outgoing = groupBy(edges, ({ from }) => from);
  for (const edge of edges) {
    if (keep(edge)) continue;
    kept.delete(edge);
    const reached = new Set([edge.from]);
    for (const node of reached) {
      for (const next of outgoing.get(node) ?? []) if (kept.has(next)) reached.add(next.to);
      if (reached.has(edge.to)) break;
    }
    if (!reached.has(edge.to)) kept.add(edge);
  }
  return edges.filter((edge) => kept.has(edge));
}

export function touches({ from, to }: GraphEdge, id: string | undefined): boolean {
  return from === id || to === id;
}

/** The node and those one edge away from it. */
export function neighbourhoodOf(id: string, edges: readonly GraphEdge[]): Set<string> {
  return new Set([
    id,
    ...edges.filter((edge) => touches(edge, id)).flatMap(({ from, to }) => [from, to]),
  ]);
}
