import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Tone } from './tones';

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

/** A scrolling region, back at its top when what it `shows` changes. */
export function Pane(props: Parent & { label: string; kind: string; shows?: string }): VNode {
  const element = useRef<HTMLElement>(null);
  useLayoutEffect(() => element.current?.scrollTo(0, 0), [props.shows]);
  return (
    <section ref={element} class={`pane ${props.kind}`} aria-label={props.label} tabIndex={0}>
      {props.children}
    </section>
  );
}

const PAGE_SIZE = 200;

/** Thousands of rows would make typing in a filter slow. The `selected` one is always shown. */
export function usePaged<Item>(
  items: readonly Item[],
  selected?: Item,
): [readonly Item[], VNode | false] {
  const [asked, setAsked] = useState(PAGE_SIZE);
  const limit = Math.max(asked, selected ? items.indexOf(selected) + 1 : 0);
  const more = items.length > limit && (
    <button class="more" onClick={() => setAsked(limit + PAGE_SIZE)}>
      Show more ({items.length - limit} left)
    </button>
  );
  return [items.slice(0, limit), more];
}

/** The attributes of a list's link. The selected one is scrolled into view. */
export function rowLink(href: string, selected: boolean): object {
  return { href, 'data-row': '', 'aria-current': selected, ref: selected ? reveal : undefined };
}

function reveal(element: Element | null): void {
  requestAnimationFrame(() => element?.scrollIntoView({ block: 'nearest' }));
}
