import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { ts } from 'ts-morph';
import { BIN, mediansOf } from './measure.mjs';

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

/** Times `--watch` from each save to the end of its report. */
export async function measureWatch(directory, file, { runs, env }) {
  // Without the cache, so that the first scan warms the process up as long use would.
  const child = spawn(
    process.execPath,
    [BIN, directory, '--watch', '--json-compact', '--no-cache'],
    {
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function nextReport() {
    const { value, done } = await lines.next();
    if (done) throw new Error(`--watch stopped on ${directory}.`);
    return value;
  }

  try {
    await nextReport();
    const samples = { body: [], declaration: [] };
    for (let count = 0; count < runs; count++) {
      for (const [kind, edit] of Object.entries(EDITS)) {
        await sleep(PAUSE_MS);
        edit(file, count);
        const savedAt = performance.now();
        const report = await nextReport();
        samples[kind].push({
          ms: performance.now() - savedAt,
          scanMs: JSON.parse(report).elapsedMs,
        });
      }
    }
    return { body: mediansOf(samples.body), declaration: mediansOf(samples.declaration) };
  } finally {
    child.kill();
  }
}
