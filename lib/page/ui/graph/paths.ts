import type { Box, Lane, Point } from './layout';

const LANE_GAP = 9;

/** The SVG path of an edge that runs sideways from one box to another. */
export function pathBetween(from: Box, to: Box, bends: readonly Point[], lane?: Lane): string {
  const { index = 0, count = 1 } = lane ?? {};
  const gap = Math.min(LANE_GAP, (Math.min(from.height, to.height) - 4) / count);
  const middleOf = (box: Box): number => box.y + box.height / 2;
  if (from === to) return loopOf(from, index);
  if (from.x < to.x + to.width && to.x < from.x + from.width) {
    // One above the other: a loop on the right.
    const [startX, endX] = [from.x + from.width, to.x + to.width];
    const inset = 6 + (index * gap) / 2;
    const [startY, endY] = [middleOf(from) - inset, middleOf(to) + inset];
    const out = Math.max(startX, endX) + 32 + index * 14;
    return `M${startX} ${startY}C${out} ${startY} ${out} ${endY} ${endX} ${endY}`;
  }
  const forward = from.x < to.x;
  // Without a lane, an edge that runs backwards is set lower, so that both halves of a cycle show.
  const drop = lane ? (index - (count - 1) / 2) * gap : forward ? 0 : 8;
  const passed = bends.map(({ x, y }) => ({ x, y: lane ? y + drop : y }));
  let last = { x: from.x + (forward ? from.width : 0), y: middleOf(from) + drop };
  let path = `M${last.x} ${last.y}`;
  for (const next of [...passed, { x: to.x + (forward ? 0 : to.width), y: middleOf(to) + drop }]) {
    const half = (last.x + next.x) / 2;
    path += `C${half} ${last.y} ${half} ${next.y} ${next.x} ${next.y}`;
    last = next;
  }
  return path;
}

/** Around the top right corner, clear of the edges that meet the box's side. */
function loopOf({ x, y, width }: Box, index: number): string {
  const radius = 10 + index * 6;
  const [corner, top, bend] = [x + width, y - (radius * 4) / 3, radius * 0.55];
  const [left, right, bottom] = [corner - radius, corner + radius, y + radius];
  // Three quarters of a circle, in curves, which `turnPath` can turn.
  return `M${left} ${y}C${left} ${top} ${right} ${top} ${right} ${y}C${right} ${y + bend} ${corner + bend} ${bottom} ${corner} ${bottom}`;
}

/** The same path with x and y exchanged. */
export function turnPath(path: string): string {
  return path.replace(/([-\d.e]+) ([-\d.e]+)/g, '$2 $1');
}
