import { useLayoutEffect } from 'preact/hooks';
import { hrefOf } from './address';
import type { Tab } from './tabs';

/** A digit opens a tab, `/` goes to its search, and `j` and `k` move through its list. */
export function useShortcuts(tabs: readonly Tab[]): void {
  // A plain effect waits for the next frame, and would lose a key pressed before it.
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const [target] = event.composedPath();
      const typing =
        target instanceof Element && target.closest('input, select, [contenteditable]');
      if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
      const tab = tabs[Number(event.key) - 1];
      if (tab) location.hash = hrefOf(tab.name);
      else if (event.key === '/') document.querySelector<HTMLElement>('[type=search]')?.focus();
      else if (event.key === 'j' || event.key === 'k') step(event.key === 'j' ? 1 : -1);
      else return;
      event.preventDefault();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [tabs]);
}

function step(by: number): void {
  const rows = [...document.querySelectorAll<HTMLElement>('a[data-row]')];
  const next = rows[rows.findIndex((row) => row.ariaCurrent === 'true') + by];
  next?.focus();
  next?.click();
}
