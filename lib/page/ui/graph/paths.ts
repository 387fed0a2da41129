import type { Box, Point } from './layout';

/** The SVG path of an edge that runs sideways from one box to another. */
export function pathBetween(from: Box, to: Box, bends: readonly Point[]): string {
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

/** The same path with x and y exchanged. */
export function turnPath(path: string): string {
  return path.replace(/([-\d.e]+) ([-\d.e]+)/g, '$2 $1');
}
