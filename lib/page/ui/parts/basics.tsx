import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readAddress } from '../shell/address';
import type { Tone } from './tones';
import { useBookmark } from './use-bookmark';

interface Parent {
  readonly children?: ComponentChildren;
}

export function Tag({ tone, children }: Parent & { tone?: Tone }): VNode {
  return <span class={`tag ${tone ?? ''}`}>{children}</span>;
}

export function Notice({ tone, children }: Parent & { tone: Tone }): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      {children}
    </div>
  );
}

export function Empty({ title, children }: Parent & { title: string }): VNode {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children}
    </div>
  );
}

/** Lets a long path or name wrap between its words. */
export function breakable(text: string): (VNode | string)[] {
  return text.split(/(?=[/.(_])/).flatMap((part, index) => (index > 0 ? [<wbr />, part] : part));
}

/** A titled list that is left out when it has nothing. */
export function Section({
  title,
  items,
}: {
  title: string;
  items: readonly VNode[];
}): VNode | null {
  if (items.length === 0) return null;
  return (
    <section>
      <h3>
        {title} <span class="amount">{items.length}</span>
      </h3>
      <ul class="lines">{items}</ul>
    </section>
  );
}

/** A scrolling region, which keeps its place in each thing that it `shows`. */
export function Pane(props: Parent & { label: string; kind: string; shows?: string }): VNode {
  const bookmark = useBookmark(`${props.label} ${props.shows}`);
  return (
    <section class={`pane ${props.kind}`} aria-label={props.label} tabIndex={0} {...bookmark}>
      {props.children}
    </section>
  );
}

const PAGE_SIZE = 200;
const pagesByTab = new Map<string, number>();

/** Thousands of rows would make typing in a filter slow. The `selected` one is always shown. */
export function usePaged<Item>(
  items: readonly Item[],
  selected?: Item,
): [readonly Item[], VNode | false] {
  const { tab } = readAddress();
  const [asked, setAsked] = useState(pagesByTab.get(tab) ?? 1);
  const needed = selected ? Math.ceil((items.indexOf(selected) + 1) / PAGE_SIZE) : 0;
  const pages = Math.max(asked, needed);
  const limit = pages * PAGE_SIZE;
  const showMore = (): void => {
    pagesByTab.set(tab, pages + 1);
    setAsked(pages + 1);
  };
  const more = items.length > limit && (
    <button class="more" onClick={showMore}>
      Show more ({items.length - limit} left)
    </button>
  );
  return [items.slice(0, limit), more];
}

/** The attributes of a link that selects a row. Tab stops only on the selected one. */
export function rowLink(href: string, selected: boolean): object {
  return { href, 'data-row': '', 'aria-current': selected, tabIndex: selected ? 0 : -1 };
}
