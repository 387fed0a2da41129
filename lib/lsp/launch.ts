import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as path from 'node:path';
import type { Readable, Writable } from 'node:stream';
import type { ScanOptions } from '../engine/config/options';

/** What holds for every project that the server scans. */
export type ServerOptions = Pick<ScanOptions, 'configFile' | 'overrides'>;

/** The descriptors on which the server's process speaks the protocol. */
export const FROM_CLIENT = 3;
export const TO_CLIENT = 4;

/** How long the server may take to notice that its client has gone. */
const GRACE_MS = 2000;

/**
 * Relays stdin and stdout to the server, and says at its end whether it was shut down in order. It
 * has a process of its own, whose stdout is the client's stderr. So nothing that a custom rule
 * prints can break the protocol, and a rule that never returns cannot keep the server alive.
 */
export async function launchServer(options: ServerOptions): Promise<boolean> {
  const server = spawn(
    process.execPath,
    [...process.execArgv, path.join(__dirname, 'main.js'), JSON.stringify(options)],
    { stdio: ['ignore', process.stderr, process.stderr, 'pipe', 'pipe'] },
  );
  const stop = (): void => void server.kill('SIGKILL');
  // Writing fails once the server has ended, which its exit code tells better.
  process.stdin.pipe(server.stdio[FROM_CLIENT] as Writable).on('error', () => undefined);
  (server.stdio[TO_CLIENT] as Readable).pipe(process.stdout);
  process.stdin.on('end', () => setTimeout(stop, GRACE_MS));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  const [code] = await once(server, 'close');
  return code === 0;
}
