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
    ).toEqual(['custom/no-console', 'custom/no-debug-routes']);
  });
});

describe('ci install', () => {
  const stepsOf = (directory: string) =>
    parse(read(directory, WORKFLOW)).jobs.doctor.steps.slice(-2);

  it('writes a workflow whose command fails on a new error', () => {
    const directory = createRepository({ 'package-lock.json': '{}', 'src/old.ts': evil('old') });
    expect(doctor(directory, 'ci install').status).toBe(0);
    const [install, { run }] = stepsOf(directory);
    expect(install).toEqual({ run: 'npm ci' });
    writeFiles(directory, { 'src/new.ts': evil('fresh') });
    const { status, stdout } = doctor(directory, run.replace('npx nestjs-doctor-module ', ''));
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
