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

/** For typing and toggling, which should not fill the browser's history. */
export function setParams(changes: Params): void {
  history.replaceState(null, '', hrefWith(changes));
  dispatchEvent(new HashChangeEvent('hashchange'));
}

export function useAddress(): Address {
  const [address, setAddress] = useState(readAddress);
  useLayoutEffect(() => {
    const update = (): void => setAddress(readAddress());
    update();
    addEventListener('hashchange', update);
    return () => removeEventListener('hashchange', update);
  }, []);
  return address;
}

function readAddress(): Address {
  const [, tab, query] = /^#?([^?]*)(.*)/.exec(location.hash) ?? [];
  return { tab: tab || 'overview', params: Object.fromEntries(new URLSearchParams(query)) };
}
