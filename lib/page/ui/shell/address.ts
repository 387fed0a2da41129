import { useLayoutEffect, useState } from 'preact/hooks';

export type TabName =
  | 'overview'
  | 'findings'
  | 'modules'
  | 'routes'
  | 'traces'
  | 'variables'
  | 'boot'
  | 'schema'
  | 'rules'
  | 'lab';
export type Params = Readonly<Record<string, string | undefined>>;

/** The tab and all that is filtered or selected in it: `#findings?severity=error`. */
export interface Address {
  readonly tab: string;
  readonly params: Params;
}

export function hrefOf(tab: string, params: Params = {}): string {
  const given = Object.entries(params).filter((entry): entry is [string, string] => !!entry[1]);
  const query = new URLSearchParams(given).toString();
  return `#${tab}${query && `?${query}`}`;
}

/** The current address with some parameters changed. */
export function hrefWith(changes: Params): string {
  const { tab, params } = readAddress();
  return hrefOf(tab, { ...params, ...changes });
}

const lastVisits = new Map<string, Params>();

/** The tab as it was left. */
export function hrefOfTab(tab: string): string {
  return hrefOf(tab, lastVisits.get(tab));
}

/** A step that Back undoes. */
export function goTo(href: string): void {
  if (href !== location.hash) write('pushState', href);
}

/** A move that leaves no step in the history. */
export function moveTo(href: string): void {
  write('replaceState', href);
}

export function setParams(changes: Params): void {
  goTo(hrefWith(changes));
}

/** All that is typed into one field in a row is one step. */
export function typeParam(field: string, text: string, changes?: Params): void {
  const goesOn = (history.state as { field?: string } | null)?.field === field;
  write(goesOn ? 'replaceState' : 'pushState', hrefWith({ ...changes, [field]: text }), { field });
}

function write(how: 'pushState' | 'replaceState', href: string, state: object | null = null): void {
  history[how](state, '', href);
  dispatchEvent(new HashChangeEvent('hashchange'));
}

export function useAddress(): Address {
  const [address, setAddress] = useState(readAddress);
  useLayoutEffect(() => {
    const update = (): void => {
      const next = readAddress();
      lastVisits.set(next.tab, next.params);
      setAddress(next);
    };
    update();
    addEventListener('hashchange', update);
    return () => removeEventListener('hashchange', update);
  }, []);
  return address;
}

export function readAddress(): Address {
  const [, tab, query] = /^#?([^?]*)(.*)/.exec(location.hash) ?? [];
  return { tab: tab || 'overview', params: Object.fromEntries(new URLSearchParams(query)) };
}
