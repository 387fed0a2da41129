import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { ts } from 'ts-morph';
import { alternate } from './measure.mjs';

/** Nobody saves twice within this time, and the process is idle by then. */
const PAUSE_MS = 500;

function firstBodyIn(file) {
  const tree = ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  const members = tree.statements.filter(ts.isClassDeclaration).flatMap((one) => [...one.members]);
  return members.find((member) => ts.isMethodDeclaration(member) && member.body)?.body;
}

/** The service of median size, or failing that any file with a method. */
export function changeableFile(files) {
  const services = files.filter((file) => file.endsWith('.service.ts') && firstBodyIn(file));
  const bySize = (services.length > 0 ? services : files.filter(firstBodyIn)).sort(
    (a, b) => fs.statSync(a).size - fs.statSync(b).size,
  );
  if (bySize.length === 0) throw new Error('The project has no method to edit.');
  return bySize[bySize.length >> 1];
}

export const EDITS = {
  /** A new line in the first method, which moves all the code below it. */
  body(file, count) {
    const text = fs.readFileSync(file, 'utf8');
    const start = firstBodyIn(file).statements.pos;
    fs.writeFileSync(file, `${text.slice(0, start)}\nconsole.log(${count});${text.slice(start)}`);
  },
  declaration: (file, count) => fs.appendFileSync(file, `\nexport class Added${count} {}\n`),
};

/** Starts `--watch`. Its `timeEdits` makes each edit, and times it to the end of the report. */
export function startWatcher(bin, directory, file) {
  // Without the cache, so that the first scan warms the process up as long use would.
  const child = spawn(
    process.execPath,
    [bin, directory, '--watch', '--json-compact', '--no-cache'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function nextReport() {
    const { value, done } = await lines.next();
    if (done) throw new Error(`--watch stopped on ${directory}.`);
    return value;
  }

  async function timeEdits(round) {
    const samples = {};
    for (const [kind, edit] of Object.entries(EDITS)) {
      await sleep(PAUSE_MS);
      edit(file, round);
      const savedAt = performance.now();
      const report = await nextReport();
      samples[kind] = { ms: performance.now() - savedAt, scanMs: JSON.parse(report).elapsedMs };
    }
    return samples;
  }
  return { nextReport, timeEdits, stop: () => child.kill() };
}

export async function measureWatchers(watchers, runs) {
  const all = Object.entries(watchers);
  try {
    for (const [, { nextReport }] of all) await nextReport();
    return await alternate(
      runs,
      Object.fromEntries(all.map(([name, one]) => [name, one.timeEdits])),
    );
  } finally {
    for (const [, { stop }] of all) stop();
  }
}
