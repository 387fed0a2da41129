import { availableParallelism } from 'node:os';
import * as path from 'node:path';
import { decode } from '../incremental/cache/codec';
import type { ShareOut, Task } from '../parse/parse-files';
import type { FileResult } from '../parse/file-result';
import { claim, createClaims } from './claims';
import type { Answer, Shift } from './serve';

/** With less than this for each, warming up another thread costs more than it saves. */
const TEXT_PER_THREAD = 3_000_000;
/** Each holds a heap of its own. */
const MAX_HELPERS = 3;

/** Only the build can start threads. */
export function createShareOut(root: string): ShareOut | undefined {
  if (path.basename(__filename) !== 'scan-disk.js') return undefined;
  return (tasks, onDone) => shareOut(root, tasks.filter(needsOnlyBuiltIns), onDone);
}

/** Most scans start none, and need not load it. */
function threads(): typeof import('node:worker_threads') {
  return require('node:worker_threads') as typeof import('node:worker_threads');
}

function needsOnlyBuiltIns({ parser }: Task): boolean {
  return !parser.hasCustomVisitors;
}

/** Helpers start at the largest file and this thread at the smallest, so that none waits long. */
async function shareOut(
  root: string,
  given: readonly Task[],
  onDone: () => void,
): Promise<Map<string, FileResult>> {
  const results = new Map<string, FileResult>();
  const size = given.reduce((sum, { text }) => sum + text.length, 0);
  const count = Math.min(Math.floor(size / TEXT_PER_THREAD), availableParallelism()) - 1;
  // A scan beside a running app leaves it the other cores.
  if (count < 1 || !threads().isMainThread) return results;

  const tasks = given.toSorted((a, b) => b.text.length - a.text.length);
  const projects = [...new Set(tasks.map(({ project }) => project))];
  const shift: Shift = {
    root,
    claims: createClaims(tasks.length),
    configs: projects.map(({ config }) => config),
    tasks: tasks.map(({ file, text, project }) => [file, text, projects.indexOf(project)]),
  };
  const take = (index: number, result: FileResult): void => {
    results.set(tasks[index]!.file, result);
    onDone();
  };
  const helpers = Array.from({ length: Math.min(count, MAX_HELPERS) }, () => start(shift, take));

  for (let index = tasks.length - 1; index >= 0 && claim(shift.claims, index); index--) {
    const { file, text, parser } = tasks[index]!;
    take(index, parser.parse(file, text));
  }
  await Promise.all(helpers);
  return results;
}

/** It never fails: what a helper leaves undone is parsed afterwards, as without threads. */
function start(shift: Shift, take: (index: number, result: FileResult) => void): Promise<unknown> {
  return new Promise((resolve) => {
    const worker = new (threads().Worker)(path.join(__dirname, 'threads/worker.js'), {
      workerData: shift,
      // The process's own loaders and tracers are not meant for it.
      execArgv: [],
      env: {},
    });
    worker.on('message', (answer: Answer) => {
      if (answer === 'done') resolve(undefined);
      else take(answer[0], decode(Buffer.from(answer[1].buffer)) as FileResult);
    });
    worker.on('error', resolve).on('exit', resolve);
  }).catch(() => undefined);
}
