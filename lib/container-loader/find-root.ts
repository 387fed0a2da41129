import * as path from 'node:path';
import { memoize } from '../model/collections';
import { ScanError } from '../model/errors';
import { buildApps } from '../static/app/build-apps';
import { link } from '../static/codebase/link';
import { readFacts } from '../static/facts/collect';
import { diskFileSystem } from '../static/project/disk';
import { findSourceFiles } from '../static/project/find-files';
import type { Environment, ImportResolver } from '../static/project/types';

/** Where an app starts, as its source says. */
export interface Root {
  readonly file: string;
  readonly className: string;
  /** The static method that the entry file calls for a dynamic root module. */
  readonly method?: string;
  /** The files that start the app and so must never run, outermost first. */
  readonly entryFiles: readonly string[];
}

/** Only these files and what they import are parsed. */
const STARTS_APP = /NestFactory|class AppModule\b/;

export function findRoot(environment: Environment, resolve: ImportResolver): Root {
  const { root, compiler, entryFiles } = environment;
  const textOf = memoize((file: string) => diskFileSystem.readText(file));
  const starters = findSourceFiles(root, {}).filter((it) => STARTS_APP.test(textOf(it) ?? ''));
  const factsOf = memoize((file: string) => {
    const text = textOf(file);
    return text === undefined ? undefined : readFacts(file, text, root);
  });
  const files = [...new Set([...entryFiles, ...starters])];
  const codebase = link({ root, files, factsOf, resolve, compiler });
  const apps = buildApps(codebase, environment).filter(({ kind }) => kind !== 'library');
  const app =
    apps.find(({ at }) => at && at.file === entryFiles[0]) ??
    apps.find(({ kind }) => kind === 'http') ??
    apps[0];
  const module = app?.modules.find(({ id }) => id === app.root);
  const declaration = codebase.classById(module?.class);
  if (!module || !declaration) {
    throw new ScanError(
      'Found no root module: no NestFactory call names one, and there is no AppModule.',
    );
  }

  const starting = [...new Set([...entryFiles.slice(0, 1), ...(app?.at ? [app.at.file] : [])])];
  const where = path.relative(root, declaration.file);
  if (starting.includes(declaration.file)) {
    throw new ScanError(
      `${module.name} is declared in ${where}, which starts the app. Move it to a file of its own.`,
    );
  }
  const method =
    module.dynamic &&
    declaration.lineage
      .flatMap(({ methods }) => methods)
      .find(({ name, isStatic }) => isStatic && name === module.dynamic?.name);
  if (
    module.dynamic &&
    (!method || !isCalledBare(textOf(module.dynamic.at?.file ?? ''), method.name))
  ) {
    throw new ScanError(
      `The root module ${module.name} is built from values that only the running app has.`,
    );
  }
  return {
    file: declaration.file,
    className: declaration.name,
    method: method?.name,
    entryFiles: starting,
  };
}

function isCalledBare(text: string | undefined, method: string): boolean {
  return text?.includes(`.${method}()`) ?? false;
}
