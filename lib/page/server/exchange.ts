import type { IncomingMessage, ServerResponse } from 'node:http';
import type { PageRequest } from './options';

/** One request and its response as Node made them, whichever adapter routed it. */
export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly adapterRequest: PageRequest;
}

interface FastifyReply {
  readonly raw: ServerResponse;
  readonly request: { readonly raw: IncomingMessage };
  hijack(): void;
}

export type AdapterResponse = ServerResponse | FastifyReply;

export interface Content {
  readonly status?: number;
  readonly type: string;
  readonly body: string;
  readonly policy?: string;
}

const NOTHING_ALLOWED = "default-src 'none'; frame-ancestors 'none'";
const APP_HEADERS = /^(access-control-|content-security-policy|cross-origin-|timing-allow-origin)/;

export function exchangeOf(adapterRequest: PageRequest, reply: AdapterResponse): Exchange {
  if (!('hijack' in reply)) return { adapterRequest, request: reply.req, response: reply };
  // Leaves behind the headers and hooks of the app's plugins, CORS among them.
  reply.hijack();
  return { adapterRequest, request: reply.request.raw, response: reply.raw };
}

export function send(response: ServerResponse, content: Content): void {
  setHeaders(response, content);
  response.setHeader('Content-Length', Buffer.byteLength(content.body));
  response.end(content.body);
}

/** Replaces what `enableCors()` or helmet set with the page's own rules. */
export function setHeaders(response: ServerResponse, content: Omit<Content, 'body'>): void {
  for (const name of response.getHeaderNames()) {
    if (APP_HEADERS.test(name)) response.removeHeader(name);
  }
  response.statusCode = content.status ?? 200;
  const headers = {
    'Content-Type': `${content.type}; charset=utf-8`,
    'Content-Security-Policy': content.policy ?? NOTHING_ALLOWED,
    'Cache-Control': 'no-store, no-transform',
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
    'X-Frame-Options': 'DENY',
  };
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
}

export function json(value: unknown): Content {
  return { type: 'application/json', body: JSON.stringify(value) };
}
