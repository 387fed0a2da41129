// The server's own process, which launch.ts starts.
import { Socket } from 'node:net';
import { createConnection } from 'vscode-languageserver/node';
import { setV8Flags } from '../workers/v8-flags';
import { FROM_CLIENT, TO_CLIENT } from './launch';
import type { ServerOptions } from './launch';
import { serve } from './server';

// What a custom rule has left running may fail at any time.
process.on('uncaughtException', (error) => console.error(error));
// Without this, a closed stderr would make that report fail in its turn.
process.stderr.on('error', () => undefined);

serve(
  createConnection(new Socket({ fd: FROM_CLIENT }), new Socket({ fd: TO_CLIENT, readable: false })),
  JSON.parse(process.argv[2] ?? '{}') as ServerOptions,
);
setV8Flags();
