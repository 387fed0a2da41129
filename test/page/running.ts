import { once } from 'node:events';
import * as http from 'node:http';
import type { AddressInfo } from 'node:net';
import * as path from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from '@swc/core';
import { run, start, succeed } from '../support/process';
import { createProject, packageRoot, writeFiles } from '../support/project';
import { clinic } from './clinic';

export const doctor = ['node', path.join(packageRoot, 'dist/lib/cli/bin.js')];

export function buildClinic() {
  const directory = createProject(clinic);
  for (const [name, text] of Object.entries(clinic)) {
    if (!name.endsWith('.ts')) continue;
    const { code } = transformSync(text, {
      module: { type: 'commonjs' },
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true },
      },
    });
    writeFiles(directory, { [name.replace(/^src(.*)ts$/, 'dist$1js')]: code });
  }
  return directory;
}

export async function startClinic(directory: string, env: Record<string, string | undefined> = {}) {
  const app = start(directory, ['node', 'launch.js'], { NODE_ENV: 'development', ...env });
  const [, printed] = await app.waitFor(/listening on (.*)\n/);
  const { port } = JSON.parse(printed) as AddressInfo;
  const target = env.SOCKET ? { socketPath: env.SOCKET } : { host: '127.0.0.1', port };
  return {
    ...app,
    port,
    page: `http://localhost:${port}/__doctor`,
    token: async () => (await app.waitFor(/\?token=(\w+)/))[1],
    ask: (url: string, headers: http.OutgoingHttpHeaders = {}, method = 'GET') =>
      request({ ...target, path: url, headers, method, agent: false }),
  };
}

export async function writeReport(directory: string) {
  await succeed(directory, [...doctor, '--report'], { CI: '1' });
  return pathToFileURL(path.join(directory, 'nestjs-doctor-report.html')).href;
}

export async function scanWithCli(directory: string) {
  return JSON.parse((await run(directory, [...doctor, '--json'])).output);
}

export async function freePort() {
  const server = http.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export function request(options: http.RequestOptions) {
  return new Promise<{ status?: number; headers: http.IncomingHttpHeaders; body: string }>(
    (resolve, reject) => {
      const sent = http.request(options, async (response) => {
        let body = '';
        for await (const chunk of response.setEncoding('utf8')) body += chunk;
        resolve({ status: response.statusCode, headers: response.headers, body });
      });
      sent.on('error', reject).end();
    },
  );
}
