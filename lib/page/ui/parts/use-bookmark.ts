import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { readAddress } from '../shell/address';
import { SELECTED_ROW, hasLostFocus, isRow } from '../shell/rows';

interface Bookmark {
  top: number;
  /** The addresses of the selected row, and of the link that last had the focus. */
  selected?: string;
  focused?: string;
}

interface Attributes {
  readonly ref: RefObject<HTMLElement | null>;
  onScroll(): void;
  onFocusIn(event: FocusEvent): void;
}

const bookmarks = new Map<string, Bookmark>();

/**
 * Gives a pane back its scroll position and focus when it shows `content` again, and brings a newly
 * selected row into view.
 */
export function useBookmark(content: string): Attributes {
  const key = `${readAddress().tab} ${content}`;
  const bookmark = bookmarks.get(key) ?? { top: 0 };
  bookmarks.set(key, bookmark);
  const ref = useRef<HTMLElement>(null);
  const shown = useRef<Bookmark>(undefined);
  const noteScroll = (): void => {
    if (shown.current && ref.current?.checkVisibility()) shown.current.top = ref.current.scrollTop;
  };

  useLayoutEffect(() => {
    const pane = ref.current;
    const before = shown.current;
    // In a narrow window a list and its detail hide each other.
    shown.current = pane?.checkVisibility() ? bookmark : undefined;
    if (!pane || !shown.current) return;
    if (before !== bookmark) {
      pane.scrollTop = bookmark.top;
      const link = [...pane.querySelectorAll('a')].find(({ href }) => href === bookmark.focused);
      if (hasLostFocus() || document.activeElement === pane)
        (link ?? (before && pane))?.focus({ preventScroll: true });
    }
    const row = pane.querySelector<HTMLAnchorElement>(SELECTED_ROW);
    if (row && row.href !== bookmark.selected) {
      row.scrollIntoView({ block: 'nearest' });
      // After Back, the keys go on from the selected row and not from the one that was left.
      if (isRow(document.activeElement)) row.focus();
    }
    bookmark.selected = row?.href;
    noteScroll();
  });

  return {
    ref,
    onScroll: noteScroll,
    onFocusIn: ({ target }) => {
      bookmark.focused = target instanceof HTMLAnchorElement ? target.href : undefined;
      // The scroll event comes a frame later, when a quick key may have left the pane.
      queueMicrotask(noteScroll);
    },
  };
}
