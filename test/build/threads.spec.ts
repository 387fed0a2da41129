import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { cacheOf, cold, mail, outcomeOf, packsIn, shop } from '../cache/support';
import { NO_DEBUGGER } from '../engine/support';
import { packageRoot } from '../support/project';

const PADDING = `// ${'-'.repeat(96)}\n`.repeat(32_000);
const LARGE = {
  'src/large.ts': `${PADDING}${mail('eval(text); debugger;')}`,
  'src/larger.ts': `${PADDING}// nestjs-doctor-ignore-next-line no-such-rule\n${mail('eval(text);')}`,
  'nestjs-doctor.config.json': '{ "rules": { "correctness/no-empty-handlers": false } }',
};

/** Scans with the build on two cores, and holds the main thread until a helper has taken a file. */
async function scanWithThreads(directory: string, { helperDies = false } = {}) {
  const script = `
    const threads = require('node:worker_threads');
    require('node:os').availableParallelism = () => 2;
    const seen = { helpers: 0, answers: 0, progress: [] };
    let claims;
    threads.Worker = class extends threads.Worker {
      constructor(file, options) {
        const dying = 'Atomics.store(require("node:worker_threads").workerData.claims, 0, 1); throw 1';
        super(${helperDies} ? dying : file, { ...options, eval: ${helperDies} });
        ({ claims } = options.workerData);
        seen.helpers++;
        this.on('message', (answer) => (seen.answers += Number(answer !== 'done')));
      }
    };
    const onProgress = ({ done }) => {
      seen.progress.push(done);
      for (let tries = 0; claims && tries < 6000 && !Atomics.load(claims, 0); tries++)
        Atomics.wait(claims, 0, 0, 10);
    };
    require(process.argv[1]).scan({ directory: process.argv[2], onProgress })
      .then((diagnosis) => console.log(JSON.stringify({ diagnosis, ...seen })));`;
  const args = ['-e', script, path.join(packageRoot, 'dist/lib/engine/session.js'), directory];
  const { diagnosis, ...seen } = JSON.parse(execFileSync(process.execPath, args).toString());
  expect(await outcomeOf(Promise.resolve(diagnosis))).toEqual(await cold({ directory }));
  return seen;
}

it('shares a large project with a helper, and keeps what it finds in the cache', async () => {
  const directory = shop(LARGE);

  const { answers, ...rest } = await scanWithThreads(directory);

  expect(answers).toBeGreaterThan(0);
  expect(rest).toEqual({ helpers: 1, progress: [1, 2, 3, 4, 5, 6] });
  fs.rmSync(packsIn(cacheOf(directory)).find((file) => file.endsWith('.report')));
  expect(await scanWithThreads(directory)).toMatchObject({ helpers: 0 });
});

it('examines the file itself when a helper dies with it', async () => {
  expect(await scanWithThreads(shop(LARGE), { helperDies: true })).toEqual({
    helpers: 1,
    answers: 0,
    progress: [1, 2, 3, 4, 5, 6],
  });
});

it.each([
  ['a small project', {}],
  [
    'a custom rule that visits nodes',
    {
      ...LARGE,
      'nestjs-doctor.config.json': '{ "customRulesDir": ".rules" }',
      '.rules/a.ts': NO_DEBUGGER,
    },
  ],
])('starts no helper for %s', async (_, files) => {
  expect(await scanWithThreads(shop(files))).toMatchObject({ helpers: 0 });
});
