import type { Exchange } from './exchange';
import { isFromAnotherSite, whyNotLocal } from './local-request';
import type { EndpointOptions } from './options';
import type { RunMode } from './run-mode';
import { isSameToken } from './token';

export interface AccessPolicy {
  readonly mode: RunMode;
  readonly basePath: string;
  readonly options: EndpointOptions;
  /** Absent in production, where a line in the log must not be a key. */
  readonly token?: { readonly value: string; readonly cookie: string };
}

export type Verdict =
  | { readonly allowed: true; readonly setCookie?: string }
  | { readonly allowed: false; readonly refusal: string };

export async function decideAccess(exchange: Exchange, policy: AccessPolicy): Promise<Verdict> {
  const { request } = exchange;
  const { token, mode } = policy;
  if (token && isSameToken(queryToken(request.url), token.value)) {
    const attributes = `Path=${policy.basePath}; HttpOnly; SameSite=Lax`;
    return { allowed: true, setCookie: `${token.cookie}=${token.value}; ${attributes}` };
  }
  if (token && !isFromAnotherSite(request)) {
    const given = cookieValues(request.headers.cookie, token.cookie);
    if (given.some((value) => isSameToken(value, token.value))) return { allowed: true };
  }
  const reason =
    mode === 'development' ? whyNotLocal(request) : 'this run is not evidently development';
  if (!reason || (await isAuthorized(exchange, policy.options))) return { allowed: true };
  return { allowed: false, refusal: token ? refusalFor(reason) : AUTHORIZE_ONLY };
}

const AUTHORIZE_ONLY =
  'Outside development the doctor answers only requests that endpoint.authorize(request) accepts.\n';

function refusalFor(reason: string): string {
  return (
    `The doctor refused this request because ${reason}.\n\n` +
    'Open the link with the token that the app printed in its boot log, or let the request in with\n' +
    'DoctorModule.forRoot({ endpoint: { authorize: (request) => ... } }).\n'
  );
}

async function isAuthorized(exchange: Exchange, options: EndpointOptions): Promise<boolean> {
  try {
    return (await options.authorize?.(exchange.adapterRequest)) === true;
  } catch {
    // Throwing is how Nest code says no.
    return false;
  }
}

function queryToken(url = ''): string | null {
  return new URLSearchParams(/\?.*/.exec(url)?.[0]).get('token');
}

function cookieValues(header: string | undefined, name: string): string[] {
  return (header ?? '')
    .split(/;\s*/)
    .filter((pair) => pair.startsWith(`${name}=`))
    .map((pair) => pair.slice(name.length + 1));
}
