import type { RouteNode } from '../handlers';
import type { RequestShape } from '../queries';
import type { Pattern, Reading } from './pattern';
import { isPattern, outlinesOf } from './pattern';
import { SegmentIndex } from './segment-index';

/** The routes as one dialect's router holds them. */
export interface RouteTable {
  inMatchOrder(): readonly RouteNode[];
  duplicateOf(route: RouteNode): RouteNode | undefined;
  clashOf(route: RouteNode): RouteNode | undefined;
  shadowOf(route: RouteNode): RouteNode | undefined;
  /** `url` is the path alone. */
  match(request: RequestShape): RouteNode | undefined;
}

export interface Entry {
  readonly route: RouteNode;
  readonly pattern: Pattern;
  readonly position: number;
}

export type ReadRoute = (route: RouteNode) => Reading;

/** The routes whose paths the router accepts. */
export function entriesOf(routes: readonly RouteNode[], read: ReadRoute): Map<RouteNode, Entry> {
  const entries = new Map<RouteNode, Entry>();
  routes.forEach((route, position) => {
    const pattern = read(route);
    if (isPattern(pattern)) entries.set(route, { route, pattern, position });
  });
  return entries;
}

export function indexEntries(entries: Iterable<Entry>): SegmentIndex<Entry> {
  const index = new SegmentIndex<Entry>();
  for (const entry of entries) {
    for (const outline of outlinesOf(entry.pattern)) index.add(outline, entry);
  }
  return index;
}

/** The earliest entry that passes, of lists that are each in order. */
export function earliest(
  lists: readonly (readonly Entry[])[],
  before: number,
  passes: (entry: Entry) => boolean,
): RouteNode | undefined {
  let best: Entry | undefined;
  for (const list of lists) {
    for (const entry of list) {
      if (entry.position >= (best?.position ?? before)) break;
      if (passes(entry)) best = entry;
    }
  }
  return best?.route;
}
