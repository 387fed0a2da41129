import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { compileProject } from '../support/compile';
import { packageRoot, writeFiles } from '../support/project';
import {
  commit,
  createApp,
  createRepository,
  doctor,
  git,
  read,
  reportIn,
  UNBOOTABLE,
} from './support';

/** Both its fixes for a class insert at one spot, so the second needs a pass of its own. */
const RULES = {
  '.nestjs-doctor.json': '{ "customRulesDir": ".rules" }',
  '.rules/jobs.ts': `export const jobs = {
    meta: { id: 'jobs', category: 'correctness', severity: 'error', description: 'd', help: 'h' },
    visitors: {
      ClassDeclaration(node, { locate, report, filePath }) {
        for (const name of ['Daily', 'Logged']) {
          if (!node.getName().endsWith('Job') || node.getDecorator(name)) continue;
          const { line } = locate(node);
          const at = { file: filePath, line, column: 1, endLine: line, endColumn: 1 };
          const edits = [{ at, text: '@' + name + '()\\n' }];
          const imports = [{ file: filePath, name, from: 'jobs' }];
          report(node, { message: name + ' is missing.', fix: { edits, imports } });
        }
      },
    },
  };`,
};

const JOB = `import { run } from 'shell';

// Café
export class MailJob {}
`;

const FIXED = `import { run } from 'shell';
import { Daily, Logged } from 'jobs';

// Café
@Logged()
@Daily()
export class MailJob {}
`;

const FILES = { ...RULES, 'src/a.ts': JOB, 'src/b.ts': JOB };

it('shows with --dry-run the very diff that it then applies, and then has nothing to do', () => {
  const directory = createRepository(FILES);
  const { stdout: diff, status } = doctor(directory, '--fix --dry-run');
  expect([status, git(directory, 'status', '--short')]).toEqual([0, '']);

  expect(doctor(directory, '--fix')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Fixed 4 findings in 2 files[^]*no findings/),
  });
  expect(read(directory, 'src/a.ts')).toBe(FIXED);

  expect(doctor(directory, '--fix').stdout).toMatch(/^Nothing can be fixed/);
  fs.writeFileSync(path.join(directory, '../fix.patch'), diff);
  git(directory, 'apply', '--reverse', '../fix.patch');
  expect(git(directory, 'status', '--short')).toBe('');
});

it("keeps each file's encoding, line ends and mode", () => {
  const saved = (text: string) => ({
    'src/a.ts': Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'src/b.ts': Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'),
    'src/c.ts': Buffer.from(`\uFEFF${text}`),
  });
  const directory = createApp({ ...RULES, ...saved(JOB) });
  const at = (name: string) => path.join(directory, name);
  fs.chmodSync(at('src/a.ts'), 0o750);
  expect(reportIn(directory, '--fix').diagnostics).toEqual([]);
  for (const [name, bytes] of Object.entries(saved(FIXED)))
    expect(fs.readFileSync(at(name))).toEqual(bytes);
  expect(fs.statSync(at('src/a.ts')).mode & 0o777).toBe(0o750);
  expect(fs.readdirSync(at('src')).sort()).toEqual([
    'a.ts',
    'app.module.ts',
    'b.ts',
    'c.ts',
    'main.ts',
  ]);
});

it("keeps a file's owner", () => {
  const directory = createApp(FILES);
  const file = path.join(directory, 'src/a.ts');
  // Root can give a file to anyone, and another user to a second group of theirs.
  const uid = process.getuid();
  const owner = uid === 0 ? { uid: 1234, gid: 4321 } : { uid, gid: process.getgroups().at(-1) };
  fs.chownSync(file, owner.uid, owner.gid);
  doctor(directory, '--fix');
  expect(read(directory, 'src/a.ts')).toBe(FIXED);
  expect(fs.statSync(file)).toMatchObject(owner);
});

it('finishes its writes on Ctrl-C, and then stops', () => {
  const directory = createRepository({
    ...FILES,
    'interrupt.js': `const fs = require('node:fs'), { renameSync } = fs;
      fs.renameSync = (from, to) => {
        if (to.endsWith('a.ts')) process.kill(process.pid, 'SIGINT');
        renameSync(from, to);
      };`,
  });
  const bin = path.join(packageRoot, require('../../package.json').bin['nest-doctor']);
  const args = ['--require', './interrupt.js', bin, '--fix'];
  expect(spawnSync(process.execPath, args, { cwd: directory }).signal).toBe('SIGINT');
  expect(git(directory, 'status', '--short')).toBe(' M src/a.ts\n M src/b.ts\n');
});

it('leaves alone what is outside the project or the scope, and fails on what is left', () => {
  const directory = createRepository(FILES);
  fs.symlinkSync('../../sibling.ts', path.join(directory, 'src/c.ts'));
  commit(directory, { '../sibling.ts': JOB, 'src/d.ts': JOB });
  expect(doctor(directory, '--fix --scope files')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('c.ts is outside the project'),
  });
  expect(git(directory, 'status', '--short')).toBe(' M src/d.ts\n');
  expect(read(directory, '../sibling.ts')).toBe(JOB);
});

it('writes nothing when a fix never satisfies its rule', () => {
  const directory = createRepository();
  writeFiles(directory, {
    '.nestjs-doctor.json': '{ "customRulesDir": ".rules" }',
    '.rules/endless.ts': `export const endless = {
      meta: { id: 'endless', category: 'correctness', severity: 'info', description: 'd', help: 'h' },
      visitors: {
        VoidExpression(node, { locate, report }) {
          const edits = [{ at: locate(node), text: node.getText() + '.x' }];
          report(node, { message: 'Again.', fix: { edits } });
        },
      },
    };`,
  });
  expect(doctor(directory, '--fix')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('custom/endless'),
  });
  expect(git(directory, 'diff')).toBe('');
});

it('makes an app boot with the built-in fixes', () => {
  const directory = createApp({
    'src/app.module.ts': `import { Module } from '@nestjs/common';
import { Jobs } from './jobs';
import { MailModule } from './mail';
import { Queue } from './queue';

@Module({ imports: [MailModule], providers: [Jobs, Queue] })
export class AppModule {}
`,
    'src/mail.ts': `import { Injectable, Module } from '@nestjs/common';

@Injectable()
export class Mail {}

@Injectable()
export class Sms {}

@Module({ providers: [Mail, Sms] })
export class MailModule {}
`,
    'src/queue.ts': `import { Injectable } from '@nestjs/common';
import type { Mail, Sms } from './mail';

@Injectable()
export class Queue {
  constructor(readonly mail: Mail, readonly sms: Sms) {}
}
`,
    'src/jobs.ts': `import { Queue } from './queue';

export class Jobs {
  constructor({ mail, sms }: Queue) {
    console.log('Got', mail.constructor.name, sms.constructor.name);
  }
}
`,
  });
  expect(reportIn(directory, '--fix').summary.errors).toBe(0);
  const main = path.join(compileProject(directory), 'main.js');
  expect(execFileSync(process.execPath, [main], { encoding: 'utf8' })).toContain('Got Mail Sms');
});

it('restores the import of a DTO', () => {
  const controller = (
    keyword: string,
  ) => `import { Body, Controller, Module, Post, ValidationPipe } from '@nestjs/common';
import ${keyword}{ Order } from './order';
@Controller() class Orders { @Post() add(@Body(ValidationPipe) order: Order) { return order; } }
@Module({ controllers: [Orders] }) export class AppModule {}`;
  const directory = createApp({
    'src/main.ts': UNBOOTABLE['src/main.ts'],
    'src/app.module.ts': controller('type '),
    'src/order.ts':
      "import { IsInt } from 'class-validator'; export class Order { @IsInt() id = 0; }",
  });
  doctor(directory, '--fix');
  expect(read(directory, 'src/app.module.ts')).toBe(controller(''));
});
