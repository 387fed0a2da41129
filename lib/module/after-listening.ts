import type { Server } from 'node:net';

/** An app that only calls `init()`, as a serverless one does, never listens. */
const LISTEN_WAIT_MS = 2000;

interface Callbacks {
  listening(): void;
  /** Called once, when boot is over. */
  idle(): void;
}

/** Waits for the end of boot without keeping the process alive. */
export function afterListening(server: Server | undefined, callbacks: Callbacks): void {
  const later = (task: () => void, ms: number): NodeJS.Timeout => setTimeout(task, ms).unref();
  // An adapter's "server" need not be a real one.
  if (typeof server?.once !== 'function') return void later(callbacks.idle, 0);

  let called = false;
  const idle = (): void => {
    if (!called) callbacks.idle();
    called = true;
  };
  const listening = (): void => {
    later(() => {
      callbacks.listening();
      idle();
    }, 0);
  };
  later(idle, LISTEN_WAIT_MS);
  if (server.listening) listening();
  else server.once('listening', listening);
}
