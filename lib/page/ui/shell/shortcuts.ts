import { useLayoutEffect } from 'preact/hooks';
import { goTo, hrefOfTab } from './address';
import { enterDetail, returnToList, settle, step } from './rows';
import type { Tab } from './tabs';

/** In the order of the tabs. */
export const TAB_KEYS = [...'1234567890'];
const STEPS: Readonly<Record<string, 1 | -1>> = { j: 1, k: -1 };

export function useShortcuts(tabs: readonly Tab[]): void {
  // A plain effect waits for the next frame, and would lose a key pressed before it.
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const { ctrlKey, metaKey, altKey, isComposing, defaultPrevented } = event;
      if (ctrlKey || metaKey || altKey || isComposing || defaultPrevented) return;
      if (act(event, tabs)) event.preventDefault();
    };
    const onKeyUp = ({ key }: KeyboardEvent): void => void (STEPS[key] && settle());
    addEventListener('keydown', onKeyDown);
    addEventListener('keyup', onKeyUp);
    return () => {
      removeEventListener('keydown', onKeyDown);
      removeEventListener('keyup', onKeyUp);
    };
  }, [tabs]);
}

/** False for a key that is not the page's. */
function act(event: KeyboardEvent, tabs: readonly Tab[]): boolean {
  const { key, repeat } = event;
  const [target] = event.composedPath();
  if (!(target instanceof Element) || target.closest('[contenteditable]')) return false;
  const tab = tabs[TAB_KEYS.indexOf(key)];
  const by = STEPS[key];
  if (key === 'Escape' || (key === 'Enter' && target.matches('[type=search]')))
    returnToList(target);
  else if (target.matches('input:not([type=checkbox]), select')) return false;
  else if (key === 'Enter') return enterDetail(target);
  else if (key === '/') document.querySelector<HTMLElement>('[type=search]')?.focus();
  else if (tab) goTo(hrefOfTab(tab.name));
  else if (by) void step(by, repeat);
  else return false;
  return true;
}
