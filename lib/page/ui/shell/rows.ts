import { goTo, moveTo } from './address';

/** A row with a detail beside it. */
const ROW = 'a[data-row]';
export const SELECTED_ROW = `${ROW}[aria-current=true]`;
/** What the keys move through in a tab that has no such rows. */
const LINE = '.pane :is(li, tbody tr)';
const MORE = 'button.more';
const DETAIL = '.split > .detail';

/** Moves to the next or previous row, and on into the rows that are not shown yet. */
export async function step(by: 1 | -1, isHeld: boolean): Promise<void> {
  let next = neighbour(by);
  if (next?.matches(MORE)) {
    next.click();
    await rendered();
    next = neighbour(by);
  }
  if (!next) return;
  focus(next);
  // Browsers ignore a page that changes its address as fast as a key repeats.
  if (!isHeld) select(next);
}

/** Selects the row where a held key has stopped. */
export function settle(): void {
  const row = document.activeElement;
  if (!row?.matches(SELECTED_ROW)) select(row);
}

/** Goes from a row to its detail. False where Enter has another meaning. */
export function enterDetail(from: Element): boolean {
  const row = from.matches('body, .pane.list') ? find(SELECTED_ROW) : from;
  if (!isRow(row)) return false;
  if (!row.matches(SELECTED_ROW) || !isShown(find(DETAIL))) goTo(row.hash);
  void rendered().then(() => find(DETAIL)?.focus());
  return true;
}

/** Goes from a field, a graph or a detail to the list. */
export function returnToList(from: Element): void {
  const back = find('a.back');
  if (back instanceof HTMLAnchorElement && isShown(back) && !from.closest('.toolbar, .graph'))
    return goTo(back.hash);
  const list = [SELECTED_ROW, '.pane'].flatMap(findAll).find(isShown);
  // A search that found nothing leaves no list to go to.
  if (list) list.focus();
  else if (from instanceof HTMLElement) from.blur();
}

export function hasLostFocus(): boolean {
  return document.activeElement === document.body || !isShown(document.activeElement);
}

function neighbour(by: 1 | -1): HTMLElement | undefined {
  const rows = find(ROW)
    ? findAll(`${ROW}, .list ${MORE}`)
    : findAll(`${LINE}, ${MORE}`).filter(isShown);
  const focused = rows.findLastIndex((row) => row.contains(document.activeElement));
  const at = focused >= 0 ? focused : rows.findIndex((row) => row.matches(SELECTED_ROW));
  if (rows[at]?.matches(MORE)) return by > 0 ? rows[at] : rows[at - 1];
  return by > 0
    ? rows[at + 1]
    : rows.slice(0, Math.max(at, 0)).findLast((row) => !row.matches(MORE));
}

function focus(row: HTMLElement): void {
  const target = [row, ...row.querySelectorAll('a')].find(
    (one) => one.matches('a') && isShown(one),
  );
  if (!target && !isRow(row)) row.tabIndex = -1;
  (target ?? row).focus({ preventScroll: true });
  row.scrollIntoView({ block: 'nearest' });
}

/** Not where the detail would cover the list. */
function select(row: Element | null): void {
  if (isRow(row) && isShown(find(DETAIL))) moveTo(row.hash);
}

export function isRow(element: Element | null): element is HTMLAnchorElement {
  return element?.matches(ROW) ?? false;
}

function isShown(element: Element | null): boolean {
  return element?.checkVisibility() ?? false;
}

function find(selector: string): HTMLElement | null {
  return document.querySelector(selector);
}

function findAll(selector: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(selector)];
}

/** Preact renders in a microtask, so this is over before the next key. */
function rendered(): Promise<void> {
  return Promise.resolve();
}
