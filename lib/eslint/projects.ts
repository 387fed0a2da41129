import * as path from 'node:path';
import * as v from 'valibot';
import { BASELINE_FILE } from '../engine/config/baseline';
import { loadConfig } from '../engine/config/load';
import type { ScanOptions } from '../engine/config/options';
import { ConfigurationError } from '../model/errors';
import { absolutePath, diskFileSystem } from '../static/project/disk';
import { childOf, directoryOf, isInside, nameOf } from '../static/project/paths';
import { chooseProject } from '../workers/choose-project';
import { findRoot } from '../workers/find-root';
import type { Lint } from './messages';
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
/** What this run has found out about each package. */
const chosen = new Map<string, ScanOptions>();

/** Undefined for a file that lies in no package. */
export function projectFor(lint: Lint): Project | undefined {
  if (lint.startsRun) {
    chosen.clear();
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

function optionsFor({ file, cwd, settings }: Lint): ScanOptions | undefined {
  const parsed = v.safeParse(Settings, settings);
  if (!parsed.success) {
    throw new ConfigurationError(
      `ESLint's settings["nestjs-doctor"] is ${JSON.stringify(settings)}, but takes only the paths "directory" and "configFile", and the boolean "cache".`,
    );
  }
  const { directory, configFile, cache } = parsed.output;
  const given = { configFile: configFile && path.resolve(cwd, configFile), cache };
  if (directory !== undefined) {
    return { ...given, directory: realPathOf(path.resolve(cwd, directory)) };
  }
  const root = findRoot(directoryOf(file));
  if (root === undefined) return undefined;
  const key = `${root}\0${cwd}`;
  const scope = chosen.get(key) ?? scopeOf(absolutePath(root), cwd);
  chosen.set(key, scope);
  return { ...given, ...scope };
}

/** A monorepo is scanned whole, unless ESLint runs inside one of its projects. */
function scopeOf(root: string, cwd: string): ScanOptions {
  const { directory, project } = chooseProject({ directory: root, clues: [root] });
  if (isInside(realPathOf(cwd), directory)) return { directory };
  // From the root a scan reads every other project too, which only shared settings are worth.
  const isShared =
    diskFileSystem.isFile(childOf(directory, BASELINE_FILE)) || loadConfig({ directory }).file;
  return isShared ? { directory, project } : { directory: root };
}

/** The path by which a scan knows a file, which need not exist. */
export function realPathOf(written: string): string {
  const file = absolutePath(written);
  const folder = directoryOf(file);
  if (folder === file || diskFileSystem.isFile(file) || diskFileSystem.isDirectory(file)) {
    return diskFileSystem.realPath(file);
  }
  return childOf(realPathOf(folder), nameOf(file));
}
