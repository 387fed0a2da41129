import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Report } from '../../lib/model/report';
import { createProject, packageRoot, writeFiles } from '../support/project';
import type { Files } from '../support/project';

export const BIN = path.join(packageRoot, 'dist/lib/cli/bin.js');

/** Nothing of the machine's CI service, colours or git settings reaches a test. */
export const ENV = {
  PATH: process.env.PATH,
  XDG_CACHE_HOME: process.env.XDG_CACHE_HOME,
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

export const APP = {
  '.gitignore': 'node_modules\n',
  'package.json': JSON.stringify({
    name: 'shop',
    dependencies: { '@nestjs/common': '^11.0.0', '@nestjs/core': '^11.0.0' },
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
  }),
  'src/app.module.ts': `import { Module } from '@nestjs/common';

@Module({})
export class AppModule {}
`,
  'src/main.ts': `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';

void NestFactory.createApplicationContext(AppModule);
`,
};

/** A line with one error. */
export const evil = (name: string) => `export const ${name} = (code: string) => eval(code);\n`;

/** A file with one warning. */
export const WEAK = `import { createHash } from 'node:crypto';
export const hashPassword = (password: string) => createHash('md5').update(password).digest('hex');
`;

/** An app with a path that its router rejects. */
export const UNBOOTABLE = {
  'src/main.ts': APP['src/main.ts'].replace('createApplicationContext', 'create'),
  'src/app.module.ts': `import { Controller, Get, Module } from '@nestjs/common';

@Controller('orders')
export class Orders {
  @Get(':page?')
  list() {
    return [];
  }
}

@Module({ controllers: [Orders] })
export class AppModule {}
`,
};

export const createApp = (files: Files = {}) => createProject({ ...APP, ...files });

export function doctor(cwd: string, args: string | string[] = [], env = {}) {
  const list = typeof args === 'string' ? args.split(' ') : args;
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...list], {
    cwd,
    env: { ...ENV, HOME: path.dirname(cwd), ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return { status, stdout, stderr };
}

export function reportIn(cwd: string, args = '', env = {}): Report {
  const { stdout, stderr } = doctor(cwd, `--json ${args}`.trim(), env);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** Each finding as `file:line`. */
export const placesOf = ({ diagnostics }: Report) =>
  diagnostics.map(({ filePath, line }) => `${path.basename(filePath)}:${line}`);

export const git = (cwd: string, ...args: string[]) =>
  execFileSync('git', args, { cwd, env: ENV, encoding: 'utf8', stdio: 'pipe' });

export function commit(directory: string, files: Files = {}) {
  writeFiles(directory, files);
  git(directory, 'add', '-A');
  git(directory, 'commit', '-qm', 'Change');
}

/** An app that is committed on `main`, with a new branch checked out. */
export function createRepository(files: Files = {}) {
  const directory = createApp(files);
  git(directory, 'init', '-qb', 'main');
  commit(directory);
  git(directory, 'checkout', '-qb', 'feature');
  return directory;
}

export const read = (...parts: string[]) => fs.readFileSync(path.join(...parts), 'utf8');
