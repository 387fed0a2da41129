import { spawnSync } from 'node:child_process';
import * as path from 'node:path';
import { fileURLToPath } from 'node:url';

export const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
export const packageRoot = path.resolve(beside('../..'));
export const binOf = (checkout) => path.join(checkout, 'dist/lib/cli/bin.js');
export const BIN = binOf(packageRoot);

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

/** The median of each number in the samples, however deep. */
function mediansOf(samples) {
  if (typeof samples[0] === 'number') return median(samples);
  const keys = Object.keys(samples[0]).filter((key) => typeof samples[0][key] !== 'string');
  return Object.fromEntries(keys.map((key) => [key, mediansOf(samples.map((one) => one[key]))]));
}

/**
 * Runs the contenders in turn, so that a change in the machine's load falls on all of them, and
 * every other round backwards. Gives each one's medians.
 */
export async function alternate(runs, contenders) {
  const all = Object.entries(contenders).map(([name, run]) => ({ name, run, rounds: [] }));
  for (let round = 0; round < runs; round++) {
    for (const { run, rounds } of round % 2 ? all.toReversed() : all) rounds.push(await run(round));
  }
  return Object.fromEntries(all.map(({ name, rounds }) => [name, mediansOf(rounds)]));
}
