import * as path from 'node:path';
import * as v from 'valibot';
import { candidateOf, fallbackRootOf, realPathOf, rootOf } from '../editor/roots';
import type { ScanOptions } from '../engine/config/options';
import { memoize } from '../model/collections';
import { ConfigurationError } from '../model/errors';
import { absolutePath } from '../static/project/disk';
import { directoryOf } from '../static/project/paths';
import type { Answer, Lint } from './messages';
import { Project } from './project';

/** An editor may go through every package of a workspace. */
const KEPT_BETWEEN_RUNS = 4;

const Settings = v.optional(
  v.strictObject({
    directory: v.optional(v.string()),
    configFile: v.optional(v.string()),
    cache: v.optional(v.boolean()),
  }),
  {},
);

/** By their options, the last used last. */
const projects = new Map<string, Project>();
let roots = rememberRoots();

/** Undefined for a file that has nothing to do with Nest. */
export function projectFor(lint: Lint): Project | undefined {
  if (lint.startsRun) {
    roots = rememberRoots();
    for (const key of [...projects.keys()].slice(0, -KEPT_BETWEEN_RUNS)) projects.delete(key);
    for (const project of projects.values()) project.endRun();
  }
  const options = optionsFor(lint);
  if (!options) return undefined;
  const key = JSON.stringify(options);
  const project = projects.get(key) ?? new Project(options);
  projects.delete(key);
  projects.set(key, project);
  return project;
}

/** A project's scan may take a file that is linted as part of another. */
export function sharingProject(lint: Lint, clean: NonNullable<Answer['clean']>): Answer['clean'] {
  const own = optionsFor(lint)?.directory;
  return clean.filter(([file]) => optionsFor({ ...lint, file, text: '' })?.directory === own);
}

function optionsFor({ file, text, cwd, settings }: Lint): ScanOptions | undefined {
  const parsed = v.safeParse(Settings, settings);
  if (!parsed.success) {
    throw new ConfigurationError(
      `ESLint's settings["nestjs-doctor"] is ${JSON.stringify(settings)}, but takes only the paths "directory" and "configFile", and the boolean "cache".`,
    );
  }
  const { directory, configFile, cache } = parsed.output;
  const real = (written: string): string => realPathOf(absolutePath(path.resolve(cwd, written)));
  const folder = directoryOf(file);
  const root =
    directory === undefined
      ? (roots(real('.'))(folder) ?? (usesNest(text) && fallbackRootOf(folder, [real('.')])))
      : real(directory);
  const config = configFile && path.resolve(cwd, configFile);
  return root ? { directory: root, configFile: config, cache } : undefined;
}

export function usesNest(text: string): boolean {
  return /['"]@nestjs\//.test(text);
}

/** By ESLint's working directory, and then by folder. */
function rememberRoots(): (cwd: string) => (folder: string) => string | undefined {
  return memoize((cwd: string) => {
    const above = memoize((candidate?: string) => candidate && rootOf(candidate, [cwd]));
    return memoize((folder: string) => above(candidateOf(folder)));
  });
}
