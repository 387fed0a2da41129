import { spawn } from 'node:child_process';
import * as path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { packageRoot } from './project';

export const nestCli = path.join(packageRoot, 'node_modules/@nestjs/cli/bin/nest.js');

type Environment = Record<string, string | undefined>;

const running = new Set<() => Promise<unknown>>();

afterEach(() => Promise.all([...running].map((stop) => stop())));

/** Starts a command as from a developer's shell. It is stopped, with its children, after the test. */
export function start(cwd: string, [command, ...args]: string[], env: Environment = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(NODE_ENV|JEST_WORKER_ID|INIT_CWD|npm_(lifecycle|package|config_local)_.*)$/.test(name),
  );
  const child = spawn(command === 'node' ? process.execPath : command!, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), NO_COLOR: '1', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  let raw = '';
  let consumed = 0;
  let hasEnded = false;
  let wake = () => {};
  const output = () => stripVTControlCharacters(raw);
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      raw += text;
      wake();
    });
  }
  child.on('error', (error) => (raw += error.message));
  const ended = new Promise<{ code: number | null; output: string }>((resolve) =>
    child.on('close', (code) => {
      hasEnded = true;
      running.delete(stop);
      wake();
      resolve({ code, output: output() });
    }),
  );

  function stop() {
    try {
      if (!hasEnded) process.kill(-child.pid!, 'SIGKILL');
    } catch {
      // It ended just now.
    }
    return ended;
  }
  running.add(stop);

  /** Waits for the pattern in what was printed since the last `forget()`. */
  async function waitFor(pattern: RegExp) {
    const deadline = Date.now() + 150_000;
    for (;;) {
      const match = pattern.exec(output().slice(consumed));
      if (match) return match;
      if (hasEnded || Date.now() > deadline) throw new Error(`No ${pattern} in:\n${output()}`);
      await new Promise<void>((resolve) => {
        wake = resolve;
        setTimeout(resolve, 1000).unref();
      });
    }
  }

  return { ended, output, stop, waitFor, forget: () => void (consumed = output().length) };
}

export function run(cwd: string, command: string[], env: Environment = {}) {
  return start(cwd, command, env).ended;
}

/** Resolves to the output, or throws it. */
export async function succeed(cwd: string, command: string[], env: Environment = {}) {
  const { code, output } = await run(cwd, command, env);
  if (code !== 0) throw new Error(`${command.join(' ')} exited with ${code}:\n${output}`);
  return output;
}
