import * as path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DoctorConfig } from '../engine/config/options';
import { findRoot } from './find-root';
import type { ScanRequest } from './messages';

/** What to scan. The keys of a config file beat the file's own. */
export interface SourceOptions extends DoctorConfig {
  /** The project's folder. By default it is found from the running code. */
  readonly directory?: string;
  /** The project to scan in a monorepo. By default, the one that is running. */
  readonly project?: string;
  /** A config file to use instead of looking one up, relative to the working directory. */
  readonly configFile?: string;
  /** False neither reads nor writes the cache. */
  readonly cache?: boolean;
}

/** `files` are running files or folders of the app, the most telling first. */
export function requestFor(
  { directory, project, configFile, cache, ...overrides }: SourceOptions,
  files: readonly (string | undefined)[],
): ScanRequest {
  const request = { project, configFile, cache, overrides };
  if (directory !== undefined) return { ...request, directory: path.resolve(directory) };

  const clues = [...files, process.cwd()]
    .flatMap((file) => (file?.startsWith('file:') ? fileURLToPath(file) : (file ?? [])))
    .filter((file) => path.isAbsolute(file) && !file.split(/[\\/]/).includes('node_modules'));
  for (const clue of clues) {
    const root = findRoot(clue);
    if (root) return { ...request, directory: root, clues };
  }
  // With no project in sight the working directory may be the whole disk: read none of it.
  return {
    ...request,
    directory: process.cwd(),
    overrides: { ...overrides, include: [] },
    isSourceless: true,
  };
}
