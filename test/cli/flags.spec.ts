import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { createProject, packageRoot } from '../support/project';
import { BIN, createApp, doctor, ENV, evil, read, reportIn, UNBOOTABLE, WEAK } from './support';

const faulty = createApp({
  'src/run.ts': evil('run'),
  'src/hash.ts': WEAK,
  'bad.json': '{ "rules": ',
});

describe('bad input', () => {
  it.each([
    ['--verbos', 'Unknown flag --verbos. Did you mean "--verbose"?'],
    ['--format xml', '--format must be one of console, json'],
    ['--blocking', '--blocking needs a value'],
    ['--config --json', '--config needs a value'],
    ['--json=yes', '--json takes no value'],
    ['--min-score 101', 'from 0 to 100'],
    ['--min-score -1', 'from 0 to 100'],
    ['--min-score 7.5', 'from 0 to 100'],
    ['--dry-run', '--dry-run needs --fix'],
    ['--fix --watch', 'cannot be combined'],
    ['--update-baseline --staged', 'needs every finding'],
    ['nowhere', 'nowhere does not exist'],
    ['package.json', 'is not a directory'],
    ['src src', 'Give one folder'],
    ['ci remove', 'Unknown command "ci remove"'],
    ['--config missing.json', 'missing.json does not exist'],
    ['--config bad.json', 'bad.json, line 1'],
    ['--project web', 'web'],
    ['--explain no-evil', 'no-eval'],
    ['--scope files --changed-files-from missing.txt', 'missing.txt'],
    ['--json --output package.json/report.json', 'Cannot write package.json/report.json'],
  ])('%s is exit 2', (args, message) => {
    expect(doctor(faulty, args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  it('a folder without Nest source is exit 2 and no score', () => {
    expect(doctor(createProject({ 'a.ts': 'export {};' }), '--score')).toMatchObject({
      status: 2,
      stdout: '',
    });
  });
});

describe('gates', () => {
  it.each([
    [[], 1],
    [['--format', 'github'], 1],
    [['--blocking', 'none'], 0],
    [['--json'], 0],
    [['--score'], 0],
    [['--format=sarif', '--blocking=error'], 1],
  ])('with an error, %j is exit %d', (args, status) => {
    expect(doctor(faulty, args).status).toBe(status);
  });

  it('lets warnings pass unless they block', () => {
    const directory = createApp({ 'src/hash.ts': WEAK });
    expect(doctor(directory).status).toBe(0);
    expect(doctor(directory, '--blocking warning')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('1 warning'),
    });
  });

  it('passes an equal score, and lets the flag beat the config', () => {
    const directory = createApp({
      'src/run.ts': evil('run'),
      '.nestjs-doctor.json': '{ "minScore": 86 }',
    });
    expect(doctor(directory, '--score')).toMatchObject({ status: 1, stdout: '85\n' });
    expect(doctor(directory, '--score --min-score 85').status).toBe(0);
  });

  it('fails only on findings outside the baseline, wherever the old ones move', () => {
    const directory = createApp({ 'src/run.ts': evil('run') });
    expect(doctor(directory, '--update-baseline')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 finding to nestjs-doctor.baseline.json'),
    });
    fs.writeFileSync(path.join(directory, 'src/run.ts'), `\n\n${evil('run')}`);
    expect(doctor(directory, '--min-score 100').status).toBe(0);
    fs.appendFileSync(path.join(directory, 'src/run.ts'), evil('walk'));
    expect(doctor(directory)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('1 new error'),
    });
  });

  it('fails any gate on a fatal finding, in the baseline or not', () => {
    const directory = createApp(UNBOOTABLE);
    expect(doctor(directory, '--update-baseline').stderr).toContain('will not boot');
    expect(doctor(directory, '--score --min-score 0').status).toBe(1);
  });
});

describe('output', () => {
  it('lets --score beat --format, and --format beat --json', () => {
    expect(doctor(faulty, '--format json --score').stdout).toMatch(/^\d+\n$/);
    expect(doctor(faulty, '--json --format markdown').stdout).toMatch(
      /^<!-- nestjs-doctor:summary/,
    );
  });

  it('writes --output into new folders, and keeps warnings out of it', () => {
    const { stdout, stderr } = doctor(
      faulty,
      '--json-compact --output out/a/r.json --timings t.json --sources --no-telemetry --no-cache',
    );
    expect(stdout).toBe('');
    expect(stderr).toMatch(/--timings is not offered[^]*--sources is not offered/);
    expect(read(faulty, 'out/a/r.json')).toMatch(/^\{"verdict".*\}\n$/);
  });

  it("annotates by the path from the checkout's root, and adds to the step summary", () => {
    const summary = path.join(faulty, 'summary.md');
    fs.writeFileSync(summary, 'Before\n');
    const env = { GITHUB_WORKSPACE: path.dirname(faulty), GITHUB_STEP_SUMMARY: summary };
    expect(doctor(faulty, '--format github', env).stdout).toMatch(
      /^::error file=app\/src\/run.ts,line=1,[^]*<!-- nestjs-doctor:summary[^]*\nScore \d+/,
    );
    expect(read(summary)).toMatch(/^Before\n<!-- nestjs-doctor:summary/);
  });

  it('has colour only when asked for in a pipe, and never with NO_COLOR', () => {
    const plain = doctor(faulty);
    expect(plain.stdout + plain.stderr).not.toContain('\u001b');
    expect(doctor(faulty, [], { FORCE_COLOR: '1' }).stdout).toContain('\u001b[31m');
    expect(doctor(faulty, [], { FORCE_COLOR: '1', NO_COLOR: '1' }).stdout).not.toContain('\u001b');
  });

  describe('through a pipe', () => {
    const lines = Array.from({ length: 400 }, (_, index) => evil(`run${index}`));
    const large = createApp({ 'src/run.ts': lines.join('') });
    const pipe = (reader: string) =>
      spawnSync(
        'sh',
        ['-c', `"$0" "$1" --json --blocking error | ${reader}`, process.execPath, BIN],
        {
          cwd: large,
          env: ENV,
          encoding: 'utf8',
          maxBuffer: Infinity,
        },
      );

    it('arrives whole at a slow reader, though a gate fails', () => {
      const { stdout } = pipe('(dd bs=1 count=1 2>/dev/null; sleep 0.3; cat)');
      expect(stdout.length).toBeGreaterThan(500_000);
      expect(JSON.parse(stdout).diagnostics).toHaveLength(400);
    });

    it('gives no stack trace when the reader leaves', () => {
      expect(pipe('head -c 1').stderr).toMatch(/^Failed\. [^\n]*\n$/);
    });
  });
});

describe('other commands', () => {
  it('prints its version without loading the engine', () => {
    const hook = "process.on('exit', () => console.error(Object.keys(require.cache).join()))";
    const directory = createProject({ 'hook.js': hook });
    const { stdout, stderr } = doctor(directory, '-v', { NODE_OPTIONS: '--require ./hook.js' });
    expect(stdout.trim()).toBe(JSON.parse(read(packageRoot, 'package.json')).version);
    expect(stderr).toContain('bin.js');
    expect(stderr.replaceAll(packageRoot, '')).not.toMatch(/engine|node_modules/);
  });

  it('lists the rules and explains one', () => {
    const rules = JSON.parse(doctor(faulty, '--list-rules --json').stdout);
    expect(Object.keys(rules[0]).sort()).toEqual([
      'category',
      'description',
      'help',
      'id',
      'impact',
      'scope',
      'severity',
    ]);
    const { stdout } = doctor(faulty, '--list-rules');
    for (const { id } of rules) expect(stdout).toContain(id);
    expect(doctor(faulty, '--explain no-eval').stdout).toBe(
      read(packageRoot, 'rules/security/no-eval/README.md'),
    );
  });

  it('writes the offline page, and applies no gate', () => {
    expect(doctor(faulty, '--graph --min-score 100').status).toBe(0);
    expect(read(faulty, 'nestjs-doctor-report.html').slice(0, 15)).toBe('<!doctype html>');
  });

  it('scans one project of a monorepo, or all with a score each', () => {
    const manifest = (name: string) =>
      JSON.stringify({ name, dependencies: { '@nestjs/common': '11' } });
    const module = read(faulty, 'src/app.module.ts');
    const directory = createProject({
      'package.json': '{ "workspaces": ["apps/*"] }',
      'apps/api/package.json': manifest('api'),
      'apps/api/app.module.ts': module + evil('run'),
      'apps/web/package.json': manifest('web'),
      'apps/web/app.module.ts': module,
    });
    expect(doctor(directory).stdout).toMatch(/api .*55\/100.*1 error\n +web .*100\/100/);
    expect(doctor(directory, '--project web --score').stdout).toBe('100\n');
  });
});

describe('--container', () => {
  const directory = createApp({
    'src/app.module.ts': `${read(faulty, 'src/app.module.ts')}
if (!process.env.SHOP_URL) throw new Error('SHOP_URL is not set');`,
    'ci.env': 'SHOP_URL=shop',
  });

  it('reads the container with the variables of --env-file', () => {
    expect(reportIn(directory, '--container --env-file ci.env').witnesses).toEqual([
      'source',
      'container',
    ]);
  });

  it('says why loading failed, and reports from source', () => {
    const { status, stdout, stderr } = doctor(directory, '--container --json');
    expect([status, JSON.parse(stdout).witnesses]).toEqual([0, ['source']]);
    expect(stderr).toContain('SHOP_URL is not set');
  });
});
