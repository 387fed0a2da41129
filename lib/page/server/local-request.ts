import type { IncomingMessage } from 'node:http';

const LOOPBACK_PEER = /^(::1|(::ffff:)?127(\.\d{1,3}){3})$/i;
const LOCAL_HOST = /^(([a-z\d-]+\.)*localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;
const FORWARDING_HEADER =
  /^(via|(x-)?(original-)?forwarded(-.+)?|x-envoy-.+|x-original-(host|uri|url)|.*(real|client|connecting)-ip)$/;

type Request = Pick<IncomingMessage, 'headers'> & {
  readonly socket: { readonly remoteAddress?: string };
};

/** Why the request is not a direct one from this machine, if it is not. */
export function whyNotLocal(request: Request): string | undefined {
  if (!LOOPBACK_PEER.test(request.socket.remoteAddress ?? '')) {
    return 'it comes from another machine or from outside the container';
  }
  // A site can point its own name at 127.0.0.1; the browser then still sends that name.
  if (!LOCAL_HOST.test(hostOf(request))) return 'its Host is not a local name';
  if (Object.keys(request.headers).some((name) => FORWARDING_HEADER.test(name))) {
    return 'it came through a proxy';
  }
  return isFromAnotherSite(request) ? 'another site sent it' : undefined;
}

export function isFromAnotherSite(request: Request): boolean {
  const { origin, 'sec-fetch-site': site, 'sec-fetch-dest': destination } = request.headers;
  if (origin !== undefined) {
    return origin.toLowerCase().replace(/^https?:\/\//, '') !== hostOf(request).toLowerCase();
  }
  // Scripts, images and frames are fetched without an Origin. Following a link is fine.
  return (site === 'cross-site' || site === 'same-site') && destination !== 'document';
}

function hostOf({ headers }: Request): string {
  return String(headers[':authority'] ?? headers.host ?? '');
}
