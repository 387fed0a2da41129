import type { Server } from 'node:net';
import { Server as TlsServer } from 'node:tls';
import type { AccessPolicy } from './access';

export const PAGE_IS_OFF =
  'The page is off outside development. Give endpoint.authorize(request) to turn it on.';

/** The boot log's lines about where the page is and who may open it. */
export function announce({ mode, basePath, token }: AccessPolicy, server?: Server): string[] {
  const address = originOf(server) + basePath;
  if (!token) return [`Page: ${address} (for requests that authorize() accepts)`];
  const link = `${address}?token=${token.value}`;
  return mode === 'development'
    ? [`Page: ${address}`, `From outside this machine or container: ${link}`]
    : [`Page: ${link}`];
}

export function originOf(server?: Server): string {
  const bound = server?.address();
  if (!bound || typeof bound === 'string') return '';
  const { address, port } = bound;
  const named = address.includes(':') ? `[${address}]` : address;
  const host = ['::', '0.0.0.0', '::1', '127.0.0.1'].includes(address) ? 'localhost' : named;
  return `${server instanceof TlsServer ? 'https' : 'http'}://${host}:${port}`;
}
