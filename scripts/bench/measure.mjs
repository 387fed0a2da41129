import { spawnSync } from 'node:child_process';
import * as path from 'node:path';
import { fileURLToPath } from 'node:url';

export const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
export const packageRoot = path.resolve(beside('../..'));
export const BIN = path.join(packageRoot, 'dist/lib/cli/bin.js');

/** Runs Node to its end. Findings may fail a run; only one that printed nothing has gone wrong. */
export function measure(args, { env = {}, cwd } = {}) {
  const startedAt = performance.now();
  const { output, status, error } = spawnSync(
    process.execPath,
    ['--require', beside('usage.cjs'), ...args],
    {
      cwd,
      env: { ...process.env, DO_NOT_TRACK: '1', ...env },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    },
  );
  const ms = performance.now() - startedAt;
  const [, stdout, stderr, usage] = output ?? [];
  if (!stdout || !usage || status > 1) {
    throw new Error(`node ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  }
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(usage);
  return { ms, cpuMs: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024, stdout };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of each number in the samples. */
export function mediansOf(samples) {
  const keys = Object.keys(samples[0]).filter((key) => typeof samples[0][key] === 'number');
  return Object.fromEntries(keys.map((key) => [key, median(samples.map((one) => one[key]))]));
}

/** Runs the contenders in turn, so that a change in the machine's load falls on all of them. */
export function alternate(runs, contenders) {
  const all = Object.entries(contenders).map(([name, run]) => ({ name, run, samples: [] }));
  for (let round = 0; round < runs; round++) {
    for (const { run, samples } of all) samples.push(run());
  }
  return Object.fromEntries(all.map(({ name, samples }) => [name, mediansOf(samples)]));
}
