import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeFiles } from '../support/project';
import {
  APP,
  BIN,
  commit,
  createApp,
  createRepository,
  doctor,
  ENV,
  evil,
  git,
  placesOf,
  read,
  reportIn,
} from './support';

const json = JSON.stringify;
/** Files are transpiled alone under webpack, which is quicker. */
const WEBPACK = { 'nest-cli.json': json({ compilerOptions: { webpack: true } }) };
const appModule = (before: string, metadata = '') => ({
  'src/app.module.ts': `import { Controller, Get, Injectable, Module } from '@nestjs/common';
${before}
@Module({ ${metadata} })
export class AppModule {}`,
});
const start = (cwd: string, ...args: string[]) =>
  spawn(process.execPath, [BIN, ...args], { cwd, env: ENV, stdio: 'ignore' });

describe('every git scope', () => {
  it('has a boot failure in an unchanged file of a conditional module', () => {
    const store = (providers: string) => ({
      'src/store.module.ts': `import { Module } from '@nestjs/common';
import { Clock, Store } from './store';
@Module({ providers: [${providers}] })
export class StoreModule {}`,
    });
    const directory = createRepository({
      ...appModule(
        "import { StoreModule } from './store.module';",
        'imports: process.env.STORE ? [StoreModule] : []',
      ),
      ...store('Clock, Store'),
      'src/store.ts': `import { Injectable } from '@nestjs/common';
@Injectable() export class Clock {}
@Injectable() export class Store { constructor(readonly clock: Clock) {} }`,
    });
    writeFiles(directory, store('Store'));
    git(directory, 'add', '-A');

    expect(doctor(directory, '--staged').status).toBe(1);
    expect(reportIn(directory, '--scope lines').diagnostics).toContainEqual(
      expect.objectContaining({ fatalIfLoaded: true, line: 3 }),
    );
  });

  it('has the findings in a changed submodule', () => {
    const directory = createRepository();
    const inner = `${directory}/src/shared`;
    fs.mkdirSync(inner);
    git(inner, 'init', '-q');
    commit(inner, { 'old.ts': 'export {};' });
    commit(directory);
    commit(inner, { 'run.ts': evil('run') });
    git(directory, 'add', '-A');
    writeFiles(directory, { 'unstaged.txt': '' });

    for (const flags of ['--staged', '--scope lines --base HEAD', '--scope changed --base HEAD'])
      expect(placesOf(reportIn(directory, flags))).toEqual(['run.ts:1']);
  });
});

it('loses no entry when projects update the baseline at once', async () => {
  const names = ['a', 'b', 'c'];
  const directory = createApp({ 'package.json': json({ workspaces: ['apps/*'] }) });
  for (const name of names) {
    const manifest = APP['package.json'].replace('shop', name);
    writeFiles(`${directory}/apps/${name}`, {
      ...APP,
      'package.json': manifest,
      'src/run.ts': evil(name),
    });
  }
  // Holding the lock at first makes them all arrive at it together.
  const file = `${directory}/nestjs-doctor.baseline.json`;
  fs.writeFileSync(`${file}.lock`, '');
  const runs = names.map((name) =>
    once(start(directory, '--project', name, '--update-baseline'), 'exit'),
  );
  await sleep(2000);
  expect(fs.existsSync(file)).toBe(false);
  fs.rmSync(`${file}.lock`);
  await Promise.all(runs);

  expect(JSON.parse(read(file)).findings.map(({ project }) => project)).toEqual(names);
  expect(fs.existsSync(`${file}.lock`)).toBe(false);
}, 60_000);

describe('--container', () => {
  it('makes what a decorator throws fatal, at its line', () => {
    const directory = createApp({
      ...WEBPACK,
      ...appModule("import './cat';"),
      'src/cat.ts': `const Checked = (): PropertyDecorator => () => { JSON.parse(['{'].join()); };

export class Cat {
  @Checked() name: string;
}`,
    });
    expect(reportIn(directory, '--container').diagnostics).toMatchObject([
      { rule: 'correctness/no-unloadable-files', fatal: true, evidence: 'container', line: 4 },
    ]);
  });

  it('says that it was not heard when the environment is missing', () => {
    const check = "if (!process.env.SHOP_DB) throw new Error('No database');";
    const { status, stdout, stderr } = doctor(
      createApp({ ...WEBPACK, ...appModule(check) }),
      '--container',
    );

    expect(status).toBe(0);
    expect(stderr).toContain('No database');
    expect(stdout).toContain('The container was not heard.');
  });

  it('lists only the routes that exist', () => {
    const controllers = ['Served', 'Off', 'Unlisted', 'Orphaned']
      .map((name) => `@Controller('${name}') export class ${name} { @Get() get() { return 1; } }`)
      .join('\n');
    const directory = createApp({
      ...WEBPACK,
      'src/main.ts': APP['src/main.ts'].replace('createApplicationContext', 'create'),
      ...appModule(
        `${controllers}\n@Module({ controllers: [Orphaned] }) export class OrphanModule {}`,
        'controllers: [Served, ...(process.env.OFF ? [Off] : [])]',
      ),
    });
    expect(reportIn(directory, '--container').endpoints.endpoints).toMatchObject([
      { routePath: '/Served' },
    ]);
  });

  it.each([
    ['ends', '', undefined],
    ['gets SIGTERM while the app is busy', 'for (;;);', 'SIGTERM'],
  ] as const)(
    'leaves no process behind when it %s',
    async (_, rest, signal) => {
      const directory = createApp({
        ...WEBPACK,
        ...appModule(`const helpers = [false, true].map((detached) =>
          require('child_process').spawn('sleep', ['60'], { stdio: 'ignore', detached }).pid);
        require('fs').writeFileSync('pids', JSON.stringify([process.pid, ...helpers]));
        ${rest}`),
        pids: '',
      });
      const run = start(directory, '--container');
      const ended = once(run, 'exit');
      while (!read(directory, 'pids') && run.exitCode === null) await sleep(50);
      if (signal) run.kill(signal);
      expect((await ended)[1]).toBe(signal ?? null);

      const pids: number[] = JSON.parse(read(directory, 'pids'));
      for (let tries = 0; tries < 100 && pids.some(isRunning); tries++) await sleep(50);
      expect(pids.filter(isRunning)).toEqual([]);
    },
    60_000,
  );
});

function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    // A container may have no init to collect the dead.
    return process.platform !== 'linux' || !/\) Z /.test(read(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}
