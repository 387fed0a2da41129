import { Graph, layout } from '@dagrejs/dagre';
import { groupBy } from '../../../model/collections';
import { pathBetween, turnPath } from './paths';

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
  readonly lane?: Lane;
}

/** An edge's place among those between the same two boxes. */
export interface Lane {
  readonly index: number;
  readonly count: number;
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
const WIDEST = 1200;
const ASPECT = 1.5;
const DOWNWARD_RANK_GAP = 44;

/** Left to right, unless long chains make top to bottom fit a window better. */
export function layOut(nodes: readonly GraphNode[], edges: readonly GraphEdge[]): Layout {
  const across = layOutAcross(nodes, edges, RANK_GAP, TALLEST);
  if (across.width <= WIDEST || across.width < 2.5 * across.height) return across;
  const turn = <Shape extends Size>(shape: Shape): Shape => ({
    ...shape,
    width: shape.height,
    height: shape.width,
  });
  const turned = layOutAcross(nodes.map(turn), edges, DOWNWARD_RANK_GAP, Infinity);
  const down: Layout = {
    ...turn(turned),
    boxes: new Map(
      [...turned.boxes].map(([id, box]) => [id, { ...turn(box), x: box.y, y: box.x }]),
    ),
    pathOf: (edge) => turnPath(turned.pathOf(edge)),
  };
  const roomFor = ({ width, height }: Size): number => Math.max(width, height * ASPECT);
  return roomFor(down) < roomFor(across) ? down : across;
}

/** By dagre. A drawing that comes out taller than `tallest` has its ranks wrapped into columns. */
function layOutAcross(
  nodes: readonly GraphNode[],
  edges: readonly GraphEdge[],
  ranksep: number,
  tallest: number,
): Layout {
  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: ROW_GAP, ranksep, edgesep: 8 });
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
  const wraps = sizeOf(placed).height > tallest;
  const boxes = new Map((wraps ? wrapRanks(placed) : placed).map((box) => [box.id, box]));
  const bendsOf = ({ from, to }: GraphEdge): Point[] => {
    const routed = graph.edge(keyOf(from), keyOf(to)) as { points: Point[] } | undefined;
    // dagre gives a point in each gap and in each rank crossed; only the latter avoid a box.
    const inner = routed?.points.slice(1, -1).filter((_, index) => index % 2 === 1);
    return (!wraps && inner) || [];
  };
  const pathOf = (edge: GraphEdge): string => {
    const [from, to] = [boxes.get(edge.from), boxes.get(edge.to)];
    return from && to ? pathBetween(from, to, bendsOf(edge), edge.lane) : '';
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
