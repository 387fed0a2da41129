import * as fs from 'node:fs';
import * as path from 'node:path';
import { parse } from 'yaml';
import { createProject, writeFiles } from '../support/project';
import { createApp, createRepository, doctor, evil, read, reportIn } from './support';

const SKILL = '.agents/skills/nestjs-doctor/SKILL.md';
const RULE_SKILL = '.agents/skills/nestjs-doctor-create-rule/SKILL.md';
const WORKFLOW = '.github/workflows/nestjs-doctor.yml';

describe('--init', () => {
  it('writes inside the project only, and overwrites only with --force', () => {
    const directory = createProject({ [SKILL]: 'Mine', 'CLAUDE.md': '' }, { installed: false });
    expect(doctor(directory, '--init').stdout).toContain(`Kept ${SKILL}`);
    expect(read(directory, SKILL)).toBe('Mine');
    expect(read(directory, RULE_SKILL.replace('.agents', '.claude'))).toBe(
      read(directory, RULE_SKILL),
    );
    expect(fs.readdirSync(path.dirname(directory))).toEqual(['app']);
    doctor(directory, '--init --force');
    expect(read(directory, SKILL)).toMatch(/^---\nname: nestjs-doctor\n/);
  });

  it('teaches rules that load and report', () => {
    const directory = createApp({
      'src/app.module.ts': `import { Controller, Get, Module } from '@nestjs/common';
        @Controller('debug') class Debug { @Get() dump() { console.log(1); } }
        @Module({ controllers: [Debug] }) export class AppModule {}`,
    });
    writeFiles(directory, {
      'src/main.ts': read(directory, 'src/main.ts').replace('ApplicationContext', ''),
    });
    doctor(directory, '--init');
    const skill = read(directory, RULE_SKILL);
    const rules = [...skill.matchAll(/```ts\n\/\/ file: (.*)\n([^]*?)```/g)].map(
      ([, name, code]) => [name, code],
    );
    const config = /```json\n([^]*?)```/.exec(skill)?.[1];
    writeFiles(directory, { ...Object.fromEntries(rules), 'nestjs-doctor.config.json': config });
    const { diagnostics, warnings, ruleErrors } = reportIn(directory);
    expect([...warnings, ...ruleErrors]).toEqual([]);
    expect(
      diagnostics.map(({ rule }) => rule).filter((rule) => rule.startsWith('custom/')),
    ).toEqual(['custom/no-debug-routes', 'custom/no-console']);
  });
});

describe('ci install', () => {
  const stepsOf = (directory: string) =>
    parse(read(directory, WORKFLOW)).jobs.doctor.steps.slice(-2);

  it('leaves the severities to a config that the project has', () => {
    const directory = createRepository({ '.nestjs-doctor.json': '{}' });
    doctor(directory, 'ci install');
    expect(stepsOf(directory)[1].run).toMatch(/--scope changed$/);
  });

  it('writes a workflow whose command fails on a new error', () => {
    const directory = createRepository({ 'package-lock.json': '{}', 'src/old.ts': evil('old') });
    expect(doctor(directory, 'ci install').status).toBe(0);
    const [install, { run }] = stepsOf(directory);
    expect(install).toEqual({ run: 'npm ci' });
    writeFiles(directory, { 'src/new.ts': evil('fresh') });
    const { status, stdout } = doctor(
      directory,
      run.replace('npx --no-install nestjs-doctor-module ', ''),
    );
    expect([status, stdout.match(/^::error file=[^,]*/gm)]).toEqual([
      1,
      ['::error file=src/new.ts'],
    ]);
  });

  it('runs where the project is, and keeps an existing workflow without --force', () => {
    const root = createRepository({ 'pnpm-lock.yaml': '', 'apps/a: #b/x': '', [WORKFLOW]: 'Mine' });
    const directory = path.join(root, 'apps/a: #b');
    expect(doctor(directory, 'ci install').status).toBe(0);
    expect(read(root, WORKFLOW)).toBe('Mine');
    doctor(directory, 'ci install --force');
    expect(stepsOf(root)).toEqual([
      { run: expect.stringContaining('pnpm install') },
      { run: expect.any(String), 'working-directory': 'apps/a: #b' },
    ]);
  });

  const manifest = (range: string, more = {}) =>
    JSON.stringify({ devDependencies: { 'nestjs-doctor-module': range }, ...more });
  const REMOTE = 'github:acme/doctor';
  const pinning = (name: string) => `corepack enable && corepack install --global ${name}`;

  it.each([
    [{ 'package-lock.json': '{}' }, ['npm ci'], 'npx --no-install nestjs-doctor-module'],
    [
      { 'pnpm-lock.yaml': "lockfileVersion: '6.0'" },
      [pinning('pnpm@8'), 'pnpm install --frozen-lockfile'],
      'pnpm exec nest-doctor',
    ],
    [
      { 'yarn.lock': '# yarn lockfile v1' },
      [pinning('yarn@1'), 'yarn install --frozen-lockfile'],
      'yarn run nest-doctor',
    ],
    [
      {
        'yarn.lock': '__metadata:',
        'pnpm-lock.yaml': '',
        'package.json': manifest(REMOTE, { packageManager: 'yarn@4.5.0' }),
      },
      ['corepack enable', 'yarn install --immutable'],
      'yarn run nest-doctor',
    ],
    [
      { 'bun.lock': '{}' },
      ['oven-sh/setup-bun@v2', 'bun install --frozen-lockfile'],
      'bun run nest-doctor',
    ],
  ])("calls the workspace root's executable with %j", (files, before, call) => {
    const root = createRepository({
      'package.json': manifest(REMOTE),
      'apps/$(a)/package.json': '{}',
      ...files,
    });
    expect(doctor(path.join(root, 'apps/$(a)'), 'ci install').stderr).toBe('');
    const steps = parse(read(root, WORKFLOW)).jobs.doctor.steps.slice(2);
    expect(steps.pop()).toEqual({
      run: `${call} "$APP" --format github --scope changed --preset recommended`,
      env: { APP: './apps/$(a)' },
    });
    expect(steps.map((step) => step.run ?? step.uses)).toEqual(before);
  });

  it('warns unless a runner can install the package', () => {
    const root = createRepository({ '.gitignore': 'node_modules\ntmp\n' });
    expect(doctor(root, 'ci install').stderr).toContain('is not in package.json');
    const local = [
      'git+file:///home/me/doctor',
      'file:../doctor.tgz',
      '../doctor',
      'file:tmp/doctor.tgz',
      `link:${root}/doctor`,
    ];
    const warned = [...local, 'file:vendor/doctor.tgz', 'workspace:*'].filter((range) => {
      writeFiles(root, { 'package.json': manifest(range) });
      return doctor(root, 'ci install').stderr.includes(
        `${range}, which a CI runner will not have`,
      );
    });
    expect(warned).toEqual(local);
  });

  it('is exit 2 outside git', () => {
    expect(doctor(createApp(), 'ci install')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('git repository'),
    });
  });
});

it.each([
  ['ci install --force', '.github'],
  ['--init --force', '.agents'],
])('%s writes nothing through a link', (args, name) => {
  const directory = createRepository();
  const elsewhere = createProject({}, { installed: false });
  fs.symlinkSync(elsewhere, path.join(directory, name));
  expect(doctor(directory, args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('symbolic link'),
  });
  expect(fs.readdirSync(elsewhere)).toEqual([]);
});
