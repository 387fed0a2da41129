import * as fs from 'node:fs';
import * as path from 'node:path';
import type { INestApplication } from '@nestjs/common';
import { memoize } from '../../lib/model/collections';
import { buildApps } from '../../lib/static/app/build-apps';
import { link } from '../../lib/static/codebase/link';
import { readFacts } from '../../lib/static/facts/collect';
import { diskFileSystem } from '../../lib/static/project/disk';
import { readEnvironment } from '../../lib/static/project/environment';
import { findSourceFiles } from '../../lib/static/project/find-files';
import { createResolver } from '../../lib/static/project/resolver';
import { compileProject } from './compile';
import { createProject, packageRoot, type Files } from './project';

/** What the source alone says of a project on disk. */
export function readSource(root: string) {
  const environment = readEnvironment(diskFileSystem, root);
  const codebase = link({
    root,
    files: findSourceFiles(root, {}),
    factsOf: memoize((file: string) => readFacts(file, fs.readFileSync(file, 'utf8'), root)),
    resolve: createResolver(diskFileSystem, root),
    compiler: environment.compiler,
  });
  return { codebase, apps: buildApps(codebase, environment) };
}

/** The files of a folder under `test/fixtures`. */
export function fixtureFiles(name: string): Files {
  const base = path.join(packageRoot, 'test/fixtures', name);
  const names = fs.readdirSync(base, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    names
      .filter((file) => fs.statSync(path.join(base, file)).isFile())
      .map((file) => [file, fs.readFileSync(path.join(base, file))]),
  );
}

/**
 * Writes and compiles an app, so that both witnesses can be heard. `src/main.ts` exports a
 * `bootstrap` that resolves to the initialised app, and `src/app.module.ts` exports `AppModule`.
 */
export function buildApp(files: Files) {
  const compilerOptions = {
    strict: false,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const directory = createProject({
    'package.json': JSON.stringify({ dependencies: { '@nestjs/core': '*' } }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    ...files,
  });
  const built = compileProject(directory, { noCheck: true });
  const load = (file: string) => require(path.join(built, file));
  return {
    directory,
    ...readSource(directory),
    load,
    rootModule: () => load('app.module').AppModule,
    boot: (): Promise<INestApplication> => load('main').bootstrap(),
  };
}
