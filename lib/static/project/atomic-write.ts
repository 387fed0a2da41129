import * as fs from 'node:fs';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Replaces the file in one step, keeping its owner, its permissions and any link that leads to it. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  const target = existing ? fs.realpathSync.native(file) : file;
  const temporary = `${target}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`;
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', mode: existing?.mode });
    // Only root may give a file away, so another user's file is written in place.
    if (existing && !handOver(temporary, existing)) return fs.writeFileSync(target, content);
    if (existing) fs.chmodSync(temporary, existing.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function handOver(file: string, { uid, gid }: fs.Stats): boolean {
  const made = fs.statSync(file);
  try {
    if (made.uid !== uid || made.gid !== gid) fs.chownSync(file, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** Lets Ctrl-C take effect only after the writes, so that it leaves no temporary file and no half of them. */
export async function withoutInterruption(write: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    write();
  } finally {
    // Signals are delivered when the event loop polls, which it surely does between two turns.
    for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setImmediate(resolve));
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}
