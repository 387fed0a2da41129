import * as fs from 'node:fs';
import * as path from 'node:path';
import { scan } from '../../lib/engine/session';
import type { ScanOptions } from '../../lib/engine/config/options';
import type { Diagnosis } from '../../lib/model/report';
import { builtInRules } from '../../rules';
import { MANIFEST } from '../engine/support';
import { createProject } from '../support/project';
import type { Files } from '../support/project';

export const tsconfig = (compilerOptions: object = {}) =>
  JSON.stringify({
    compilerOptions: {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      paths: { '@shop/*': ['./src/*'] },
      ...compilerOptions,
    },
  });

export const mail = (body = '') => `import { Injectable } from '@nestjs/common';
@Injectable()
export class Mail {
  send(text: string) {
    ${body}
  }
}
`;

export const appModule = (providers: string) => `import { Module } from '@nestjs/common';
import { Mail } from '@shop/mail';
import { Orders } from './orders';
@Module({ controllers: [Orders], providers: [${providers}] })
export class AppModule {}
`;

export const orders = (route: string) => `import { Controller, Get } from '@nestjs/common';
import { Mail } from './mail';
import { PREFIX } from './mocks/prefix';
@Controller(PREFIX)
export class Orders {
  constructor(private readonly mail: Mail) {}
  @Get('${route}') one() {}
  @Get('latest') latest() {}
}
`;

/** An app with an alias, a file that is imported but not scanned, and a few faults. */
export const SHOP = {
  'package.json': JSON.stringify(MANIFEST),
  'tsconfig.json': tsconfig(),
  'src/main.ts': `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
void NestFactory.create(AppModule);
`,
  'src/app.module.ts': appModule('Mail'),
  'src/mail.ts': mail('eval(text);'),
  'src/orders.ts': orders(':id'),
  'src/mocks/prefix.ts': "export const PREFIX = 'orders';",
};

/** It has a `node_modules` of its own, so its cache goes when it does. */
export function shop(files: Files = {}) {
  return createProject({ ...SHOP, 'node_modules/.keep': '', ...files }, { installed: false });
}

export function cacheOf(directory: string) {
  return path.join(directory, 'node_modules/.cache/nestjs-doctor-module');
}

export function packsIn(folder: string) {
  return fs.readdirSync(folder).map((name) => path.join(folder, name));
}

/** All of a diagnosis but its timings, or why there is none. */
export function outcomeOf(scanning: Promise<Diagnosis>) {
  return scanning.then(
    (diagnosis) =>
      JSON.parse(JSON.stringify(diagnosis, (key, value) => (key === 'elapsedMs' ? 0 : value))),
    (error) => ({ refusal: error.message }),
  );
}

export const cold = (options: ScanOptions) => outcomeOf(scan({ ...options, cache: false }));
export const cached = (options: ScanOptions) => outcomeOf(scan(options));

/** Whether the model is built anew meanwhile: only then is this rule, which finds nothing, run. */
export async function relinks(action: () => Promise<unknown>) {
  const rule = builtInRules.find(({ meta }) => meta.id === 'correctness/no-unknown-exports');
  const spy = jest.spyOn(rule, 'checkApp');
  try {
    await action();
    return spy.mock.calls.length > 0;
  } finally {
    spy.mockRestore();
  }
}

/** How many files a scan went through: none when the last report still held. */
export async function filesVisitedBy(options: ScanOptions) {
  let visited = 0;
  await scan({ ...options, onProgress: () => visited++ });
  return visited;
}
