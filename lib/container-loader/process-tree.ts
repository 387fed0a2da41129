import { ChildProcess, spawnSync } from 'node:child_process';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Whether a process is started as the leader of a group, which can be killed as one. */
export const HAS_GROUPS = process.platform !== 'win32';

/** Kills the process and all that it started. The app may have trapped gentler signals. */
export function killTree(pid: number | undefined): void {
  if (pid === undefined) return;
  try {
    if (HAS_GROUPS) process.kill(-pid, 'SIGKILL');
    else spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  } catch {
    // They have all ended.
  }
}

/** Kills the tree when this process ends, until the function that it gives is called. */
export function tieToThisProcess(pid: number | undefined): () => void {
  const kill = (): void => killTree(pid);
  const untie = (): void => {
    process.off('exit', kill);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    kill();
    untie();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  process.on('exit', kill);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return untie;
}

/** Keeps what this process starts in its group, though it be started as `detached`. */
export function keepChildrenInGroup(): void {
  const prototype = ChildProcess.prototype as unknown as { spawn(options: object): unknown };
  const { spawn } = prototype;
  prototype.spawn = function (options): unknown {
    return spawn.call(this, { ...options, detached: false });
  };
}
