import type { VNode } from 'preact';
import { Empty, Notice } from './basics';

interface Selection<Item> {
  /** Absent when the address names something that the diagnosis does not have. */
  readonly selected: Item | undefined;
  /** What the detail says above the item, or in its place. */
  readonly remark?: VNode;
}

/** What the address names, whatever the filters leave `listed`, or else the first row. */
export function selectionOf<Item>(
  noun: string,
  key: string | undefined,
  {
    all,
    listed,
    keyOf,
  }: { all: readonly Item[]; listed: readonly Item[]; keyOf(item: Item): string },
  whyGone: string,
): Selection<Item> {
  if (!key) return { selected: listed[0] };
  const selected = all.find((item) => keyOf(item) === key);
  if (!selected)
    return { selected, remark: <Empty title={`This ${noun} is gone`}>{whyGone}</Empty> };
  if (listed.includes(selected)) return { selected };
  return { selected, remark: <Notice tone="info">The list leaves this {noun} out.</Notice> };
}

/** For a panel that goes back to its list when the address names nothing. */
export function Gone({ noun }: { noun: string }): VNode {
  return <Notice tone="info">This {noun} is gone: the diagnosis does not have it.</Notice>;
}
