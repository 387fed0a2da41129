import * as fs from 'node:fs';

/** Far longer than any holder needs, so an older lock is that of a process that was killed. */
const STALE_MS = 10_000;
const RETRY_MS = 10;

/** Runs a short read and write of the file while no other process does. */
export function withFileLock<Result>(file: string, update: () => Result): Result {
  const lock = `${file}.lock`;
  while (!tryToCreate(lock)) {
    const since = fs.lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - since) > STALE_MS) fs.rmSync(lock, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  }
  try {
    return update();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

function tryToCreate(file: string): boolean {
  try {
    fs.writeFileSync(file, '', { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
