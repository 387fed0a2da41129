import * as path from 'node:path';
import { absolutePath, diskFileSystem } from '../static/project/disk';
import { findProjects, ownerOf } from '../static/project/projects';
import { BASELINE_FILE } from '../engine/config/baseline';
import type { ScanOptions } from '../engine/config/options';
import { ancestorsOf, BUILD_FOLDER } from './find-root';
import type { ScanRequest } from './messages';

/**
 * In a monorepo, scans from its root, where the shared config and baseline are, but only the
 * project that the clues point at.
 */
export function chooseProject({ clues, ...options }: ScanRequest): ScanOptions {
  if (!clues) return options;
  const start = diskFileSystem.realPath(absolutePath(options.directory));
  const paths = clues.map((clue) => diskFileSystem.realPath(absolutePath(clue)));
  for (const folder of ancestorsOf(start)) {
    const directory = absolutePath(folder);
    const has = (name: string): boolean => diskFileSystem.isFile(`${directory}/${name}`);
    const { projects } = findProjects(directory);
    const isOwnMonorepo = directory === start && projects.length > 0;
    if (isOwnMonorepo || ownerOf(projects, `${start}/package.json`)) {
      const owners = paths.map((clue) => ownerOf(projects, `${unbuilt(directory, clue)}/`));
      return { ...options, directory, project: options.project ?? owners.find(Boolean)?.name };
    }
    if (has(BASELINE_FILE) || has('.git') || diskFileSystem.isDirectory(`${directory}/.git`)) break;
  }
  return options;
}

/** `dist/apps/api/main.js` was built from `apps/api`. */
function unbuilt(root: string, file: string): string {
  const [first = '', ...rest] = path.posix.relative(root, file).split('/');
  return BUILD_FOLDER.test(first) ? path.posix.join(root, ...rest) : file;
}
