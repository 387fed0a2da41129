import { Graph, layout } from '@dagrejs/dagre';
import { groupBy } from '../../../model/collections';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface GraphNode extends Size {
  readonly id: string;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
}

/** `x` and `y` are its top left corner. */
export type Box = GraphNode & Point;

export interface Layout extends Size {
  readonly boxes: ReadonlyMap<string, Box>;
  /** The SVG path of an edge between two of the boxes, laid out or not. */
  pathOf(edge: GraphEdge): string;
}

const ROW_GAP = 12;
const RANK_GAP = 64;
const COLUMN_GAP = 20;
/** Taller than this, a drawing no longer fits a window at a readable size. */
const TALLEST = 1000;
const ASPECT = 1.5;

/** Left to right, by dagre. A drawing that comes out too tall has its ranks wrapped into columns. */
export function layOut(nodes: readonly GraphNode[], edges: readonly GraphEdge[]): Layout {
  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: ROW_GAP, ranksep: RANK_GAP, edgesep: 8 });
  // Numbered, because dagre keeps nodes in plain objects and a user's name may be any key.
  const keys = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const keyOf = (id: string): string => keys.get(id) ?? '';
  for (const { id, width, height } of nodes) graph.setNode(keyOf(id), { width, height });
  for (const { from, to } of edges) if (from !== to) graph.setEdge(keyOf(from), keyOf(to), {});
  layout(graph);

  const placed = nodes.map((node): Box => {
    const { x, y } = graph.node(keyOf(node.id)) as Point;
    return { ...node, x: x - node.width / 2, y: y - node.height / 2 };
  });
  const wraps = sizeOf(placed).height > TALLEST;
  const boxes = new Map((wraps ? wrapRanks(placed) : placed).map((box) => [box.id, box]));
  const bendsOf = ({ from, to }: GraphEdge): Point[] => {
    const routed = graph.edge(keyOf(from), keyOf(to)) as { points: Point[] } | undefined;
    // dagre gives a point in each gap and in each rank crossed; only the latter avoid a box.
    const inner = routed?.points.slice(1, -1).filter((_, index) => index % 2 === 1);
    return (!wraps && inner) || [];
  };
  const pathOf = (edge: GraphEdge): string => {
    const [from, to] = [boxes.get(edge.from), boxes.get(edge.to)];
    return from && to ? pathBetween(from, to, bendsOf(edge)) : '';
  };
  return { ...sizeOf([...boxes.values()]), boxes, pathOf };
}

function sizeOf(boxes: readonly Box[]): Size {
  return {
    width: Math.max(0, ...boxes.map(({ x, width }) => x + width)),
    height: Math.max(0, ...boxes.map(({ y, height }) => y + height)),
  };
}

/** Keeps dagre's ranks and its order within each, and packs them to the shape of a window. */
function wrapRanks(boxes: readonly Box[]): Box[] {
  const heightOf = (some: readonly Box[]): number =>
    some.reduce((sum, box) => sum + box.height + ROW_GAP, 0);
  const area = boxes.reduce((sum, box) => sum + (box.width + RANK_GAP) * (box.height + ROW_GAP), 0);
  const limit = Math.max(TALLEST * 0.8, Math.sqrt(area / ASPECT));
  const ranks = [...groupBy(boxes, ({ x, width }) => Math.round(x + width / 2))].sort(
    ([a], [b]) => a - b,
  );
  const wrapped: Box[] = [];
  let x = 0;
  for (const [, rank] of ranks) {
    rank.sort((a, b) => a.y - b.y);
    const columnCount = Math.ceil(heightOf(rank) / limit);
    for (const column of groupBy(rank, (box) => rank.indexOf(box) % columnCount).values()) {
      let y = (limit - heightOf(column)) / 2;
      for (const box of column) {
        wrapped.push({ ...box, x, y });
        y += box.height + ROW_GAP;
      }
      x += Math.max(...column.map(({ width }) => width)) + COLUMN_GAP;
    }
    x += RANK_GAP - COLUMN_GAP;
  }
  const top = Math.min(...wrapped.map(({ y }) => y));
  return wrapped.map((box) => ({ ...box, y: box.y - top }));
}

function pathBetween(from: Box, to: Box, bends: readonly Point[]): string {
  const middleOf = (box: Box): number => box.y + box.height / 2;
  if (from.x < to.x + to.width && to.x < from.x + from.width) {
    // One above the other, or one and the same: a loop on the right.
    const [startX, endX] = [from.x + from.width, to.x + to.width];
    const [startY, endY, out] = [middleOf(from) - 6, middleOf(to) + 6, Math.max(startX, endX) + 32];
    return `M${startX} ${startY}C${out} ${startY} ${out} ${endY} ${endX} ${endY}`;
  }
  const forward = from.x < to.x;
  // An edge that runs backwards is set lower, so that both halves of a cycle show.
  const drop = forward ? 0 : 8;
  let last = { x: from.x + (forward ? from.width : 0), y: middleOf(from) + drop };
  let path = `M${last.x} ${last.y}`;
  for (const next of [...bends, { x: to.x + (forward ? 0 : to.width), y: middleOf(to) + drop }]) {
    const half = (last.x + next.x) / 2;
    path += `C${half} ${last.y} ${half} ${next.y} ${next.x} ${next.y}`;
    last = next;
  }
  return path;
}
