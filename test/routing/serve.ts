import * as http from 'node:http';
import type { AddressInfo } from 'node:net';
import { transformSync } from '@swc/core';
import type { RequestShape } from '../../lib/model/queries';

export interface Answer {
  status: number;
  headers: http.IncomingHttpHeaders;
  body: string;
}

export type Send = (request: RequestShape, body?: unknown) => Promise<Answer>;

/** Runs one file of TypeScript and gives its exports. */
export function evaluate(source: string) {
  const { code } = transformSync(source, {
    module: { type: 'commonjs' },
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    },
  });
  const exports = Object.create(null);
  new Function('require', 'exports', code)(require, exports);
  return exports;
}

/**
 * Boots a file that exports `started`, a promise, and `listening`, its server. Gives what `use`
 * makes of the app, or the error that stopped it.
 */
export async function serve<Result>(source: string, use: (send: Send, exports) => Promise<Result>) {
  const app = evaluate(source);
  try {
    await app.started;
  } catch (error) {
    return { error: error as Error };
  }
  const server: http.Server = app.listening;
  const agent = new http.Agent({ keepAlive: true });
  const send: Send = ({ method, url, host, version }, payload) =>
    new Promise((resolve, reject) => {
      const { port } = server.address() as AddressInfo;
      const headers = {
        ...(host && { host }),
        ...(version && { 'x-version': version }),
        ...(payload !== undefined && { 'content-type': 'application/json' }),
      };
      http
        .request(
          { host: '127.0.0.1', port, path: url, method, headers, agent },
          async (response) => {
            const body = Buffer.concat(await response.toArray()).toString();
            resolve({ status: response.statusCode ?? 0, headers: response.headers, body });
          },
        )
        .on('error', reject)
        .end(payload === undefined ? undefined : JSON.stringify(payload));
    });
  try {
    return { result: await use(send, app) };
  } finally {
    agent.destroy();
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
}
