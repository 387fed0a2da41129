import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';

const HOST = '127.0.0.1';

/** Runs an empty Redis on loopback for the tests of a file or block. Once they start, its port is also in `TEST_REDIS_PORT`. */
export function useRedis() {
  const address = { host: HOST, port: 0 };
  let server: ChildProcess | undefined;

  beforeAll(async () => {
    address.port = await freePort();
    const options = ['--bind', HOST, '--port', String(address.port), '--save', ''];
    server = spawn('redis-server', options, { cwd: tmpdir(), stdio: ['ignore', 'pipe', 'ignore'] });
    await ready(server);
    process.env.TEST_REDIS_PORT = String(address.port);
  });
  afterAll(async () => {
    if (server?.pid !== undefined && server.kill('SIGKILL')) await once(server, 'exit');
  });
  return address;
}

async function freePort() {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function ready(server: ChildProcess) {
  let output = '';
  return new Promise<void>((resolve, reject) => {
    server.stdout!.on('data', (text) => {
      if ((output += text).includes('Ready to accept connections')) resolve();
    });
    server.on('exit', () => reject(new Error(`redis-server stopped:\n${output}`)));
    server.on('error', ({ message }) =>
      reject(
        new Error(
          `These tests need redis-server on the PATH (${message}). Install it with \`apt-get install redis-server\` or \`brew install redis\`.`,
        ),
      ),
    );
  });
}
